// Package ward is the family of what all others say about a ward: the list of measures,
// totals over streams, and the JSON of a performance. It neither simulates nor solves.
package ward
