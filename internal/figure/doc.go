// Package figure draws wardsim's figures with gonum/plot, as PNG, SVG or PDF.
//
// A [Figure] is data: panels of named series. This package alone decides how that
// looks, so every figure has the same type, a legend that lies outside the data,
// and one colour and dash for each method. A value that does not exist is NaN and
// leaves a gap. The same figure always gives the same bytes.
package figure
