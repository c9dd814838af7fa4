package variate

import "testing"

func TestNoTwoStreamsCoincide(t *testing.T) {
	// The fields share small values, so any mixing of them by sums would collide.
	const words = 20
	seen := map[uint64]bool{}
	for n := range uint64(8 * 8 * 8 * 2) {
		k := Key{Seed: n % 8, Stream: n / 8 % 8, Part: int(n / 64 % 8), Family: n / 512}
		for p := range Purpose(10) {
			s := k.Open(p)
			for range words {
				word := s.Uint64()
				if seen[word] {
					t.Fatalf("%+v, Purpose %d, repeats a word of another stream", k, p)
				}
				seen[word] = true
			}
		}
	}
}
