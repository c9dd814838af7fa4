// Package sim simulates a ward. [Run] estimates its steady state, with a 95%
// interval for every number, and [Paths] follows its midnight count from a
// given start. [RunHospital] does as Run for several wards, and [Replay] serves
// given patients by their rules.
//
// The package plans a run and shares it among workers. Under internal, daily and
// events are the two engines. All that they share is variate, which draws their
// random numbers, and output, which analyses their tallies.
//
// Results depend on the ward and the settings alone, never on the number of
// workers. The package shares no model logic with the solvers, so that their
// agreement is evidence.
package sim
