// Package planview words what plan finds, once for the terminal, the page and the JSON.
package planview
