// Package plan goes from an export, or a scenario, to a number of beds. It is
// the command plan, and is built from packages fit, sizing and replay. What it finds
// is data: package planview words it.
//
// plan.go finds the beds and their range, rows.go widens that, opinion.go holds them against a replay,
// questions.go turns the question round and values the options, grid.go fills the
// page's sliders, and groups.go plans each group of an export and their pool.
package plan
