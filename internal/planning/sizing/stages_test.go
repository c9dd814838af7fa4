package sizing

import (
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func TestOnlyTheCountInDoubtGetsMoreDays(t *testing.T) {
	t.Parallel()
	z := capacity(t, spelledOut(smallWard()), Settings{}, Target{measure.PWaitOver, exactWaits(t, smallWard(), 10).PWaitOver})
	inDoubt := z.At(10)
	for _, o := range z.Counts {
		if o.Ward.Beds != 10 && o.Days >= inDoubt.Days {
			t.Errorf("%d beds got %d days, and the count in doubt %d", o.Ward.Beds, o.Days, inDoubt.Days)
		}
	}
}

func TestTheLooksShareOneChanceOfError(t *testing.T) {
	t.Parallel()
	w := withBeds(spelledOut(smallWard()), 10)
	s, _, err := Settings{}.resolve(w)
	if err != nil {
		t.Fatal(err)
	}
	d, err := honestDesign(w, s)
	if err != nil {
		t.Fatal(err)
	}
	trials := bedTrials(t.Context(), w, []Target{{measure.PWait, 0.1}}, d)
	o := trials.at(w.Beds)
	spent := o.chanceOfError()
	for first := o; trials.err == nil && o.Days < o.lastDays; spent += o.chanceOfError() {
		trials.goOn(w.Beds)
		if o = trials.known[w.Beds]; o.widening() <= 1 || o.Estimates[measure.PWait].HalfWidth >= first.Estimates[measure.PWait].HalfWidth {
			t.Errorf("stage %d: %v, widened by %v", o.stage, o.Estimates[measure.PWait], o.widening())
		}
	}
	if trials.err != nil || o.stage < 2 || math.Abs(spent-wrongSide) > rounding {
		t.Errorf("%d later stages spent %v; %v", o.stage, spent, trials.err)
	}
	if e, want := o.Estimates[measure.PWait], exactWaits(t, smallWard(), 10).PWait; !(math.Abs(e.Value-want) <= halfWidths*e.HalfWidth) {
		t.Errorf("the stages together give %v, want %v", e, want)
	}
}

func TestStagesArePooledByTheirDays(t *testing.T) {
	t.Parallel()
	a := Outcome{Days: 100, Estimates: Estimates{measure.PWait: {0.1, 0.12}, measure.PFull: {0, math.NaN()}}}
	b := Outcome{Days: 300, Estimates: Estimates{measure.PWait: {0.5, 0.16 / 3}, measure.PFull: {0.4, 0.2}}}
	got := pooled(a, b)
	for m, want := range (Estimates{measure.PWait: {0.4, 0.05}, measure.PFull: {0.3, 0.1 * math.Sqrt(3)}}) {
		if e := got.Estimates[m]; math.Abs(e.Value-want.Value)+math.Abs(e.HalfWidth-want.HalfWidth) > rounding || got.Days != 400 {
			t.Errorf("%s: got %v in %d days, want %v", m.Key, e, got.Days, want)
		}
	}
}

// Ten are booked for 08:00 to 09:00 and stay six hours, so nothing is left to chance.
func TestAWardWithoutChanceIsSettled(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{
		Beds: 1, ArrivalsPerDay: 10, ArrivalDispersion: new(0.0), ArrivalProfile: make([]float64, scenarios.HoursPerDay),
		MeanStayHours: 6, SDStayHours: new(0.0), ElsewhereAfterHours: new(0.0),
	}
	w.ArrivalProfile[8] = 1
	for most, want := range map[float64]int{0.05: 10, 0.25: 8} {
		if z := capacity(t, w, Settings{}, Target{measure.PElsewhere, most}); z.Beds != want || !z.Settled() {
			t.Errorf("for %v: got %d beds (%d to %d), want %d", most, z.Beds, z.AtLeast, z.AtMost, want)
		}
	}
}

// The hardest target is a count's true value: a hair to either side of it, one of the
// two verdicts is wrong, so each may be given to no more than wrongSide of the seeds.
func TestStudyErrorRateOfStopping(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	const firstSeed, seeds = 7000, 200
	large, busy := scenarios.Presets()[2], scenarios.Presets()[0]
	large.ArrivalsPerDay = 48
	for _, c := range []struct {
		name   string
		ward   scenarios.Ward
		beds   int
		target Target
	}{
		{"large", spelledOut(large), 275, Target{measure.PWaitOver, exactWaits(t, large, 275).PWaitOver}},
		{"busy", spelledOut(busy), 20, Target{measure.WaitHours, exactWaits(t, busy, 20).WaitHours}},
		{"loss", lossWard(8), 13, Target{measure.PElsewhere, erlangB(8, 13)}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var meets, misses, neighbours float64
			for seed := range uint64(seeds) {
				z := capacity(t, c.ward, Settings{Seed: firstSeed + seed}, c.target)
				if z.AtMost == c.beds {
					meets++
				}
				if z.AtLeast == c.beds+1 {
					misses++
				}
				if min(z.AtLeast, z.AtMost) < c.beds || max(z.AtLeast, z.AtMost) > c.beds+1 {
					neighbours++
				}
			}
			t.Logf("of %d seeds, %v meet and %v miss; %v misjudge or leave open a neighbour", seeds, meets, misses, neighbours)
			if (distuv.Binomial{N: seeds, P: wrongSide}).Survival(max(meets, misses, neighbours)-1) < falseAlarm {
				t.Error("that is too many")
			}
		})
	}
}

// Some hundred patients cannot show that fewer than one in a thousand wait, however
// many days lie between them.
func TestEmptyDaysAreNoEvidenceThatNobodyWaits(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.001, MeanStayHours: 0.01}
	if z := capacity(t, w, Settings{Days: 500_000}, Target{measure.PWait, 0.001}); z.Settled() {
		t.Errorf("%d beds are taken to be enough, on %v", z.Beds, z.Counts[0].Estimates[measure.PWait])
	}
}
