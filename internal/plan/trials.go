package plan

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// usualTrials is about how many counts are left to try at any point of a search,
// whose length is not known in advance.
const usualTrials = 3

// trials works out one ward with different counts of beds, each count once.
type trials struct {
	ward     scenarios.Ward
	method   Method
	settings Settings
	// start is the count with β = 1, which is far enough from overload to be quick
	// by any method, and near most answers.
	start int
	known map[int]Outcome
}

func newTrials(w scenarios.Ward, method Method, s Settings) *trials {
	start := min(int(math.Ceil(w.Load()+math.Sqrt(w.Load()))), scenarios.MaxBeds)
	return &trials{ward: w, method: method, settings: s, start: start, known: map[int]Outcome{}}
}

// outcome gives errOutOfReach for a count that is out of reach although it is no
// nearer to overload than the start.
func (t *trials) outcome(ctx context.Context, beds int) (Outcome, error) {
	o, ok := t.known[beds]
	if !ok {
		var err error
		if o, err = t.try(ctx, beds); err != nil {
			return Outcome{}, err
		}
		t.known[beds] = o
	}
	if o.Status == OutOfReach && beds >= t.start {
		return o, fmt.Errorf("%w with %d beds: %s", errOutOfReach, beds, o.Reason)
	}
	return o, nil
}

func (t *trials) try(ctx context.Context, beds int) (Outcome, error) {
	w, first, s := t.ward, t.ward, t.settings
	w.Beds, first.Beds = beds, t.start
	s.Progress = func(done float64) { t.settings.Progress(-math.Expm1(-(float64(len(t.known)) + done) / usualTrials)) }
	if t.method == Exact {
		return solve(ctx, w, s)
	}
	// A count shares its random numbers with the start, unless it needs a longer run
	// or warm-up. Each is judged by its own interval, so sharing only smooths the search.
	run, err := sharedRun([]scenarios.Ward{first, w}, s)
	if err != nil {
		return without(w, err), nil
	}
	run.Progress = s.Progress
	o, err := simulate(ctx, w, run)
	if o.Status == Computed && math.IsNaN(o.Estimates[measure.PWait].Value) {
		return Outcome{}, fmt.Errorf("nobody arrived in the days simulated; give far more than %d", o.Days)
	}
	return o, err
}
