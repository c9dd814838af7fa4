// Package report writes a validation as one HTML page that loads nothing: the
// verdict and the findings in plain words, then each ward's inputs, figures and
// tables, then what it takes to make the page again.
package report
