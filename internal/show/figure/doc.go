// Package figure turns results about wards into figures for package canvas to draw,
// with one colour and dash for each method.
package figure
