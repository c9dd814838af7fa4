// Package window finds how an extract was cut, and so the days on which it is complete:
// for its arrivals, for its discharges and for its census. Every fit takes its dates from here.
package window
