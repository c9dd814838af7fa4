// Package canvas draws panels of named series with gonum/plot, as PNG, SVG or PDF.
// It knows nothing of wards.
//
// A [Figure] is data. This package alone decides how that looks, so every figure has
// the same type and a legend that lies outside the data. A value that does not exist
// is NaN and leaves a gap. The same figure always gives the same bytes.
package canvas
