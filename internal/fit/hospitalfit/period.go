package hospitalfit

import (
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
)

// missingAtEdge is the share of the census that the file may lack on the first or last day.
// It falls off within weeks, so under 1% is missing from the period as a whole. A ward's fit
// allows less, but a hospital's few very long stays would then cost half of a half year.
const missingAtEdge = 0.04

// period is the first and last days on which the export shows who was in the beds.
func period(whole fit.Evidence) (from, to stamp.Day) {
	record, w := whole.Record, whole.Window
	from, to = record.From, record.To()
	if !whole.Complete || w.Holes != nil {
		return from, to
	}
	lookback := max(1, whole.Stay.Shape.Lookback(missingAtEdge))
	if !w.LeadIn {
		from = min(from, w.Day(max(w.Fitted.First, w.Admissions.First+lookback)))
	}
	if last := w.Day(w.Cut - lookback - 1); w.ByDischarge {
		if w.Asked.To != nil {
			last = min(last, *w.Asked.To)
		}
		to = max(to, last)
	}
	return from, to
}
