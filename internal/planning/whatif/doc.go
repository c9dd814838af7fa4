// Package whatif makes changes to a ward: other beds, demand, stays or times of
// discharge. It works out no waits; package sizing says what a change buys.
package whatif
