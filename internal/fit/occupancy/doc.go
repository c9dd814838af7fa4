// Package occupancy counts the patients that an export shows in beds: on each hour,
// by hour of the week, and the spells in which the ward was full. It also measures
// how far two laws of that census are apart. It knows no model of a ward.
package occupancy
