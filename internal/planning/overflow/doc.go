// Package overflow answers a planner's questions about a hospital: who takes the patients
// whom a change displaces ([Displaced]), and where beds should go to meet a target
// ([Capacity]). Both rest on simulating every alternative on the same patients.
package overflow
