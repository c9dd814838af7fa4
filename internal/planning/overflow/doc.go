// Package overflow answers a planner's questions about a hospital: who takes the patients
// whom a change displaces ([Compare]), and where beds should go to meet a target
// ([Capacity]). Both simulate every alternative on the same patients.
package overflow
