// Package sizingview shows the results of capacity and compare.
package sizingview
