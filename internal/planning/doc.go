// Package planning is the family that answers how many beds are needed and what a
// change would buy, by solving, simulating and replaying.
package planning
