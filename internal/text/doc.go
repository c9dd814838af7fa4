// Package text is the family that reads text as people save it and writes it in each
// output format. It knows nothing of wards.
package text
