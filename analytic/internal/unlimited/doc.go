// Package unlimited finds the law of the number in beds in a ward that has as
// many beds as it wants.
//
// Patients then do not affect each other. A cohort is those of one stream who
// arrived on one day, and its lag is the number of midnights since. Each of them
// is still in a bed with the same chance, independently, so what is left of a
// cohort follows the day's count law, thinned. The census is the sum over all
// cohorts, and its characteristic function is the product of theirs.
package unlimited
