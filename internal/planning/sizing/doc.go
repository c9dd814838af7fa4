// Package sizing answers a planner's two questions: how many beds a ward needs
// ([Capacity]), and what a change to it, or to a hospital, would buy ([Compare]).
//
// For a caller that wants hundreds of answers, [Needs], [Grid] and [Largest]
// give estimates on a budget, with no verdict that can be vouched for.
//
// All solve a ward exactly when they can and simulate it when they must. All the
// numbers of one answer come from one method, so that they can be set side by side.
package sizing
