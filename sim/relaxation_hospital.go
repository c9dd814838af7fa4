package sim

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// A queue counts as growing once it has not cleared for growingRelaxations, which in a
	// steady one has a chance of e⁻²⁰. The formula cannot see all that slows a hospital, so
	// it also gets growingDays, and the time in which growingPatients arrive.
	growingRelaxations = 20
	growingDays        = 20_000
	growingPatients    = 1_000_000
)

// findHospitalMixing takes the queue's time from the formula or from a pilot run, whichever
// is longer. Only the pilot sees what reserves, rounds and cleaning cost.
func (m *model) findHospitalMixing(ctx context.Context) error {
	stays := m.stayLaws()
	queue := hospitalQueueDays(*m.Hospital, stays)
	m.mixing = generalMixing(m.Ward, stays, queue)
	if !slices.ContainsFunc(m.Ward.Streams, func(s scenarios.Stream) bool { return s.ElsewhereAfterHours == nil }) {
		return nil
	}
	mostDays := min(float64(m.longestRun()), max(2*growingDays, patientSeconds/m.countingCost))
	enough := max(growingRelaxations*m.relaxationDays, growingDays, growingPatients/m.Ward.TotalArrivalsPerDay())
	m.eventList.LongestBacklogDays = min(enough, mostDays/2)
	longest, err := m.eventList.Pilot(ctx, int64(min(max(m.warmupDays(), scenarios.DaysPerYear), mostDays)), int64(mostDays))
	backlog := float64(longest)
	if m.cycle() == scenarios.DaysPerYear && backlog < scenarios.DaysPerYear {
		backlog = min(backlog, seasonDays)
	}
	if backlog > queue {
		m.mixing = generalMixing(m.Ward, stays, backlog)
	}
	return err
}

// confinement is a set of wards, as bits, and how long a stream's patients wait for one of them.
type confinement struct {
	wards    big.Int
	patience float64 // in days
}

// hospitalQueueDays is the longest queue's time of any stream's home wards, of its whole reach, or
// of all wards. Each such set is taken for one ward, with the streams that are confined to it.
func hospitalQueueDays(h scenarios.Hospital, stays []stayLaw) (days float64) {
	demands := demandsOf(h.Pooled(), stays)
	home, reach := make([]confinement, len(h.Streams)), make([]confinement, len(h.Streams))
	var all big.Int
	for _, p := range h.Placements() {
		all.SetBit(&all, p.Ward, 1)
		reach[p.Stream].wards.SetBit(&reach[p.Stream].wards, p.Ward, 1)
		if !p.Outlier {
			home[p.Stream].wards.SetBit(&home[p.Stream].wards, p.Ward, 1)
		}
	}
	sets := map[string]*big.Int{string(all.Bytes()): &all}
	for i, s := range h.Streams {
		reach[i].patience, home[i].patience = demands[i].patience, s.OverflowAfterHours/scenarios.HoursPerDay
		if s.OverflowRounds != nil {
			home[i].patience++
		}
		home[i].patience = min(home[i].patience, reach[i].patience)
		sets[string(home[i].wards.Bytes())], sets[string(reach[i].wards.Bytes())] = &home[i].wards, &reach[i].wards
	}
	for _, set := range sets {
		beds, load := 0, 0.0
		for i, w := range h.Wards {
			beds += w.Beds * int(set.Bit(i))
		}
		var confined []demand
		for i, d := range demands {
			switch {
			case reach[i].within(set):
			case home[i].within(set):
				d.patience = home[i].patience
			default:
				continue
			}
			confined = append(confined, d)
			if math.IsInf(d.patience, 1) {
				load += d.load
			}
		}
		// A load past the beds has passed Check by how the stays fit together, and is left to the pilot.
		if load < float64(beds) {
			days = max(days, generalQueueDays(float64(beds), confined, load))
		}
	}
	return days
}

func (c *confinement) within(set *big.Int) bool {
	var outside big.Int
	return c.wards.Sign() != 0 && outside.AndNot(&c.wards, set).Sign() == 0
}
