package sim

import "testing"

func TestNoTwoStreamsCoincide(t *testing.T) {
	// The fields share small values, so any mixing of them by sums would collide.
	const words = 20
	seen := map[uint64]bool{}
	for n := range uint64(8 * 8 * 8 * 2) {
		k := key{seed: n % 8, stream: n / 8 % 8, part: int(n / 64 % 8), paths: n >= 512}
		for p := forArrivals; p <= forTrace; p++ {
			s := k.open(p)
			for range words {
				word := s.Uint64()
				if seen[word] {
					t.Fatalf("%+v, purpose %d, repeats a word of another stream", k, p)
				}
				seen[word] = true
			}
		}
	}
}
