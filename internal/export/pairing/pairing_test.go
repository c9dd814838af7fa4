package pairing

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// An event is written as who, step and time, as in "1a5" for patient 1's admission at 5.
const letters = "radg"

func TestStays(t *testing.T) {
	for _, c := range []struct{ name, events, want string }{
		{"nothing", "", ""},
		{"two patients", "1a1 1d4 2a2 2d3", "1a1 1d4|2a2 2d3"},
		{"a readmission", "1a1 1d2 1a5 1d7", "1a1 1d2|1a5 1d7"},
		{"a move", "1a1 1d2 1a2 1d7", "1a1 1d2|1a2 1d7"},
		{"stays of no length", "1a1 1d1 1a3 1d3 2a3 2d3", "1a1 1d1|1a3 1d3|2a3 2d3"},
		{"a lost discharge", "1a1 1a5 1d7", "1a1|1a5 1d7"},
		{"present at the start and at the end", "1d1 1a5 2d6", "1d1|1a5|2d6"},
		{"repeated rows", "1a1 1a1 1d2 1d2", "1a1 1d2"},
		{"a queue", "1r1 1a1 1d3 1g3 2r2 2g4 3r3", "1r1 1a1 1d3 1g3|2r2 2g4|3r3"},
	} {
		var events []Event[string]
		for _, text := range strings.Fields(c.events) {
			step := Step(strings.IndexByte(letters, text[1]))
			events = append(events, Event[string]{Who: int32(text[0]), Step: step, Time: float64(text[2]), Data: text})
		}
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(events), func(i, j int) { events[i], events[j] = events[j], events[i] })
		var stays []string
		for stay := range Stays(events) {
			var steps []string
			for _, event := range stay {
				if event != nil {
					steps = append(steps, event.Data)
				}
			}
			stays = append(stays, strings.Join(steps, " "))
		}
		if got := strings.Join(stays, "|"); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
