// Package webpage is what the web pages share: the frame, the styles, and
// the parts that state an answer, a table or a chart.
//
// A page is one file that loads nothing, reads on a phone and prints. The package
// knows nothing of wards.
package webpage
