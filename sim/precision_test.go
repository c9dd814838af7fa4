package sim

import (
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func TestPrecisionIsReachedAndCanBeRepeated(t *testing.T) {
	t.Parallel()
	const precision = 0.03
	firstTry := int64(mustModel(t, smallWard(), "").honestDays) // at most
	for _, s := range []Settings{{}, {Mode: CoinToss, Days: 10}, {Mode: Counts, Replications: 1}} {
		s.Precision = precision
		r := mustRun(t, smallWard(), s)
		widest := 0.0
		for _, m := range append([]*measure.Measure{measure.Mean, measure.MeanQueue, measure.PFull}, measure.Waits...) {
			if share := m.Of(r.HalfWidth) / m.Of(r.Estimate); share > widest {
				widest = share
			}
		}
		// Half the width would be four times the work that was needed.
		if !(widest <= precision && widest > precision/2) || len(r.Warnings) > 0 || r.Days <= firstTry {
			t.Errorf("%+v: the widest interval is %v after %d days, warnings %q", s, widest, r.Days, r.Warnings)
		}
		if s.Precision, s.Days = 0, r.Days; printed(mustRun(t, smallWard(), s)) != printed(r) {
			t.Errorf("%+v differs from the run that chose those days", s)
		}
	}
}

func TestPrecisionTracesOnlyTheFinalRun(t *testing.T) {
	t.Parallel()
	if r, patients := traced(t, smallWard(), Settings{Precision: 0.1, Days: 100}); int64(len(patients)) != r.Patients {
		t.Errorf("%d rows for %d patients", len(patients), r.Patients)
	}
}

func TestPrecisionGivesUpOnWhatIsNeverSeen(t *testing.T) {
	t.Parallel()
	r := mustRun(t, scenarios.Ward{Beds: 100, ArrivalsPerDay: 3, MeanLOSDays: 2}, Settings{Mode: Counts, Precision: 0.01})
	if !warned(r, "out of reach for mean_queue and 1 other measure") || !(r.HalfWidth.Midnight.Mean <= 0.01*r.Estimate.Midnight.Mean) {
		t.Errorf("mean ± %v, warnings %q", r.HalfWidth.Midnight.Mean, r.Warnings)
	}
}
