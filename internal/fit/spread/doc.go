// Package spread holds the ups and downs of a ward's midnight census against those of its
// fitted overnight stream, and makes the stream follow them where they differ.
//
// The model's patients come and go without regard to each other, so the census's variance
// follows from the arrivals and the law of stay. Real services break that in both directions.
// One that discharges faster when it is busy, or refills a bed as it comes free, has a steadier
// census. Moves that are counted as arrivals give it levels and dispersion that fill no bed.
// Stays that lengthen in winter fill beds with no more arrivals. Beds are planned for the census,
// so the stream is then given the census's own variance, as traffic engineers match peakedness.
package spread
