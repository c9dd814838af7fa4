// Package hospitalplan says where a hospital's beds should be: what each specialty needs
// to meet a target by itself (need.go), also in the busiest months (busiest.go), and how
// the beds that there are could be better shared (search.go, reallocation.go).
//
// Each answer is worked out on patients drawn from the model and, where there is an
// export, a second time on its own patients, which needs no model of demand.
package hospitalplan
