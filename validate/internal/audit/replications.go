package audit

import (
	"fmt"
	"math/rand/v2"

	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// Replications tests that no two replications share random numbers. If they did,
// every estimate would still be right on average, and every interval too narrow.
type Replications struct {
	draws Draws
	// Each has a series for each replication, of transformed draws in their order.
	stays, discharges [][]float64
}

// NewReplications begins the test of a run of a ward with one stream, in which each
// replication has the same number of days and no warm-up.
func NewReplications(w direct.Ward, replications, days int, seed uint64) *Replications {
	series := func() [][]float64 { return make([][]float64, replications) }
	return &Replications{newDraws(w, days, rand.New(rand.NewPCG(seed, 0))), series(), series()}
}

// Add takes the next patient. It serves as [sim.Settings.Trace].
func (r *Replications) Add(p sim.Patient) error {
	i := p.Replication
	if i < 0 || i >= len(r.stays) || !(p.Arrival >= 0 && p.Arrival < float64(len(r.draws.streams[0].arrivalsByDay))) {
		return fmt.Errorf("the trace has a patient who is not of this run: %+v", p)
	}
	stay, leaving := r.draws.add(p)
	r.stays[i], r.discharges[i] = append(r.stays[i], stay), append(r.discharges[i], leaving)
	return nil
}

// Finding compares every pair of replications, draw for draw.
func (r *Replications) Finding() Finding {
	daily, counts := r.draws.dailyCounts(&r.draws.streams[0]), make([][]float64, len(r.stays))
	for i := range counts {
		counts[i] = daily[i*len(daily)/len(counts) : (i+1)*len(daily)/len(counts)]
	}
	f := Independent("arrivals a day", counts)
	f.pairs("stays", r.stays)
	f.pairs("times of discharge", r.discharges)
	return f
}

// Independent compares every pair of replications by one series each, of
// independent draws that are symmetric about ½.
func Independent(what string, series [][]float64) Finding {
	f := newFinding("replications are independent")
	f.pairs(what, series)
	return f
}

func (f *Finding) pairs(what string, series [][]float64) {
	for i := range series {
		for j := range i {
			correlate(series[i], series[j]).test(f, fmt.Sprintf("the %s of replications %d and %d", what, j, i))
		}
	}
}
