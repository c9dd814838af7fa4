// Package fitview shows a fitted ward, and words what the fit found.
package fitview
