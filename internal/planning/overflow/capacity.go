package overflow

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// searchShare is the part of the progress that the search takes.
	searchShare = 0.8
	// fewWait is the least limit kept on a chance: a short run cannot tell less from none.
	fewWait = 0.001
	// judgingStream keeps the runs that are judged apart from those that chose them.
	judgingStream = 1
)

// Sizing is the beds with which a hospital meets its targets.
type Sizing struct {
	// Comparison has the scenario's beds and those found. Unless every ward is down to one,
	// a third row lacks the bed of those found that is missed least.
	sizing.Comparison
	Targets sizing.Targets
	// Kept are further limits that held when beds were taken away, if no target limits the
	// waits. Without them a ward could shed its outliers by letting patients queue or leave.
	Kept sizing.Targets
}

// Today has the scenario's beds.
func (z Sizing) Today() sizing.Outcome { return z.Rows[0] }

// Answer has the beds that were found.
func (z Sizing) Answer() sizing.Outcome { return z.Rows[1] }

// Limits are the targets and the limits that were kept.
func (z Sizing) Limits() sizing.Targets { return slices.Concat(z.Targets, z.Kept) }

// Capacity looks for the fewest beds that meet every target, and for the wards that should
// have them. Homes, reserves and rules stay as they are. Short runs search from the
// scenario's beds, and a run on other patients then judges what they found.
func Capacity(ctx context.Context, h scenarios.Hospital, targets []sizing.Target, s sizing.Settings) (z Sizing, _ error) {
	search, err := newSearch(ctx, h, targets, s.Part(0, searchShare))
	if err != nil {
		return z, err
	}
	today := search.stabilize(h)
	found := search.grow(today)
	if today.Ward.Beds != h.Pooled().Beds { // today's waits grow without end, and are no standard
		today = found
	}
	z.Targets, z.Kept = targets, noWorse(targets, today, found)
	search.targets = z.Limits()
	found = search.trim(found)
	s.Stream = judgingStream
	for {
		fewer := search.changes(found, by(-1))
		if search.err != nil {
			return z, search.err
		}
		variants := []whatif.Variant{whatif.VariantOf("today", h), whatif.VariantOf("needed", *found.Hospital)}
		if len(fewer) > 0 {
			variants = append(variants, whatif.VariantOf("1 fewer on "+h.Wards[fewer[0].ward].Name, *fewer[0].Hospital))
		}
		if z.Comparison, err = sizing.Compare(ctx, variants, s.Part(searchShare, 1)); err != nil {
			return z, err
		}
		if z.Answer().Status == sizing.OutOfReach {
			return z, fmt.Errorf("with %d beds: %w", found.Ward.Beds, z.Answer().Failure)
		}
		if sizing.Excess(z.Answer(), targets...) <= 0 {
			return z, nil
		}
		search.targets = targets // the short runs were too hopeful
		found = search.withBestBed(found)
		search.err = cmp.Or(search.err, found.Failure)
	}
}

// noWorse limits the chances that the targets leave free to the worse of two outcomes'.
func noWorse(targets sizing.Targets, a, b sizing.Outcome) (kept sizing.Targets) {
	if targets.On(measure.PWait) || targets.On(measure.PWaitOver) || targets.On(measure.WaitHours) {
		return nil
	}
	for _, m := range []*measure.Measure{measure.PWait, measure.PElsewhere} {
		if a.CanHave(m) && !targets.On(m) {
			kept = append(kept, sizing.Target{Measure: m, Most: max(fewWait, a.Estimates[m].Value, b.Estimates[m].Value)})
		}
	}
	return kept
}
