// Package lists has the few everyday operations on slices that package slices lacks.
// None of them changes its argument.
package lists

import "cmp"

// Map gives f of each item. The result is never nil, so that JSON has a list even if it is empty.
func Map[From, To any](items []From, f func(From) To) []To {
	mapped := make([]To, len(items))
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}

// Make gives f(0) to f(n−1).
func Make[T any](n int, f func(i int) T) []T {
	made := make([]T, n)
	for i := range made {
		made[i] = f(i)
	}
	return made
}

// Filter gives the items to keep, or nil if there are none.
func Filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Count gives the number of items that count.
func Count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// Sum adds up f of each item, from first to last.
func Sum[T any, N ~int | ~int64 | ~float64](items []T, f func(T) N) (sum N) {
	for _, item := range items {
		sum += f(item)
	}
	return sum
}

// Max gives the largest f of any item, or the zero value if there are no items.
func Max[T any, N cmp.Ordered](items []T, f func(T) N) (largest N) {
	for i, item := range items {
		if x := f(item); i == 0 {
			largest = x
		} else {
			largest = max(largest, x)
		}
	}
	return largest
}
