// Package planview shows the result of plan, and fills its page.
package planview
