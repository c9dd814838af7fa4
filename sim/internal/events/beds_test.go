package events

import (
	"slices"
	"testing"

	"github.com/wardsim/wardsim/sim/internal/variate"
)

func TestBedsAgreeWithAPlainSearch(t *testing.T) {
	source := variate.Key{}.Open(0)
	for _, limit := range []int{1, 2, 3, 8, 21, 1000} {
		b, plain := beds{limit: limit}, make([]ticks, limit)
		b.start()
		for now := ticks(1); now < 20_000; now += ticks(source.Uint64() % 5) {
			earliest := slices.Min(plain)
			if got, want := max(now, b.earliest(now)), max(now, earliest); got != want {
				t.Fatalf("%d beds: at %d one is free at %d, want %d", limit, now, got, want)
			}
			until := max(now, earliest) + ticks(source.Uint64()%80)
			b.occupy(until)
			plain[slices.Index(plain, earliest)] = until
		}
		if b.open > 64 {
			t.Errorf("%d beds were opened for a load of 20", b.open)
		}
	}
}
