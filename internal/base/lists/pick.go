package lists

import (
	"iter"
	"slices"
)

// Find returns the first item that passes a test.
func Find[T any](list []T, wanted func(T) bool) (item T, found bool) {
	if i := slices.IndexFunc(list, wanted); i >= 0 {
		return list[i], true
	}
	return item, false
}

// First has at most the first so many items.
func First[T any](list []T, most int) []T { return slices.Clip(list[:min(len(list), most)]) }

// Groups yields the items of each key. The keys come in the order of their first items.
func Groups[T any, K comparable](list []T, keyOf func(T) K) iter.Seq2[K, []T] {
	keys, groups := Map(list, keyOf), map[K][]T{}
	for i, key := range keys {
		groups[key] = append(groups[key], list[i])
	}
	return func(yield func(K, []T) bool) {
		for _, key := range Unique(keys) {
			if !yield(key, groups[key]) {
				return
			}
		}
	}
}

// Unique has the first of each item, in order.
func Unique[T comparable](list []T) []T {
	seen := map[T]bool{}
	return Filter(list, func(item T) bool {
		first := !seen[item]
		seen[item] = true
		return first
	})
}
