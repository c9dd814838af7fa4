// Package hospitalview shows a hospital's plan: on one screen, as data, and as a page
// for a board.
//
// The screen and the page are made of the same sentences (words.go) and tables
// (tables.go), so they cannot disagree, and each figure in them is in the JSON (data.go).
package hospitalview
