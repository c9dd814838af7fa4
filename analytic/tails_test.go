package analytic

import (
	"encoding/json"
	"math"
	"os"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/scenarios"
)

// tailBound is the relative error that is promised.
const tailBound = 1e-6

func nearTail(t *testing.T, what string, got, want scenarios.Midnight) {
	t.Helper()
	near(t, what+": p_full over the true one", got.PFull/want.PFull, 1, tailBound)
	near(t, what+": mean_queue over the true one", got.MeanQueue/want.MeanQueue, 1, tailBound)
}

func TestTailsMatchTheReference(t *testing.T) {
	t.Parallel()
	var reference struct {
		Tails []struct {
			Scenario  scenarios.Ward
			PFull     float64 `json:"p_full"`
			MeanQueue float64 `json:"mean_queue"`
		}
	}
	if err := json.Unmarshal(must(os.ReadFile("../testdata/reference/rates.json")), &reference); err != nil || len(reference.Tails) == 0 {
		t.Fatal("no reference tails:", err)
	}
	for _, want := range reference.Tails {
		nearTail(t, "the reference", midnightBy(t, want.Scenario, Exact), scenarios.Midnight{PFull: want.PFull, MeanQueue: want.MeanQueue})
	}
}

// Running the whole chain only adds and multiplies chances, so the smallest keep their digits.
func TestTailsMatchTheChainItself(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{
		ward(1, 2, 1e-6), ward(3, 1, 0.001), ward(60, 1, 0.2), ward(60, 1.5, 0.5), ward(100, 5.3, 0.62), ward(100, 5.3, 0.64), ward(120, 4, 0.25), ward(40, 30, 0.3),
		weekly(ward(100, 5.3, 0.5), 1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7), weekly(ward(120, 3, 0.4), 1, 1, 1, 1, 1, 0, 0),
		weekly(ward(60, 1.5, 0.4), 1, 0, 0, 0, 0, 0, 0), slowWeekend(weekly(ward(90, 4, 0.4), 1, 1, 1, 1, 1, 0, 0)),
	} {
		got := mustSolve(t, w, Settings{Hourly: HourlyNone})
		days, law := daily(got), scenarios.Law{PMF: []float64{1}}
		matrices := make([][]float64, len(days))
		size := 2*w.Beds + 160
		for d := range matrices {
			matrices[d] = bruteMatrix(w, d, size).RawMatrix().Data
		}
		end := len(days) * (2 + int(25*w.MeanLOSDays)/len(days)) // the start fades as exp(−day/stay)
		for day := range end + len(days) {
			if want := law.Midnight(w.Beds); day >= end {
				nearTail(t, w.Name, days[day-end].Midnight, want)
			}
			next := make([]float64, size)
			for n, p := range law.PMF {
				floats.AddScaled(next, p, matrices[day%len(days)][n*size:][:size])
			}
			law.PMF = next
		}
		if got.TailFloor > 1e-30 {
			t.Errorf("%s vouches only for %g", w.Name, got.TailFloor)
		}
	}
}

// With stays of one day, so seldom full a ward has the day's Poisson arrivals at midnight.
func TestTheTailOfAHugeWard(t *testing.T) {
	t.Parallel()
	w, want := ward(1_000_000, 1, 0.989), scenarios.Midnight{}
	for excess := range 10_000 {
		p := distuv.Poisson{Lambda: w.Load()}.Prob(float64(w.Beds + excess))
		want.PFull, want.MeanQueue = want.PFull+p, want.MeanQueue+p*float64(excess)
	}
	nearTail(t, w.Name, midnightBy(t, w, Exact), want)
}

func TestATailThatIsNotFollowedHasAFloor(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{ward(5000, 5.3, 0.1), ward(3000, scenarios.MaxMeanLOSDays, 0.8)} {
		if s := mustSolve(t, w, Settings{Hourly: HourlyNone}); !(max(s.Midnight.PFull, s.Midnight.MeanQueue) < s.TailFloor) {
			t.Errorf("%s has p_full %g, with the floor %g", w.Name, s.Midnight.PFull, s.TailFloor)
		}
	}
}

func TestTheClosedFormsTailsAreThoseOfTheirLaws(t *testing.T) {
	t.Parallel()
	w := ward(100, 5.3, 0.6)
	for _, method := range []Method{Formula, Balanced} {
		got := midnightBy(t, w, method)
		nearTail(t, string(method), got, got.Midnight(w.Beds))
		if deep := midnightBy(t, ward(200, 5.3, 0.4), method); got.PFull > smallTail || !(math.Log10(deep.PFull) > -50) {
			t.Errorf("%s gives %g and %g", method, got.PFull, deep.PFull)
		}
	}
}

// BenchmarkTails sets the search for small tails beside the whole of a solution that needs it.
func BenchmarkTails(b *testing.B) {
	for _, w := range []scenarios.Ward{ward(100, 5.3, 0.6), ward(200, 5.3, 0.53), ward(200, 60, 0.6), weekly(ward(120, 3, 0.4), 1, 1, 1, 1, 1, 0, 0)} {
		b.Run(w.Name, func(b *testing.B) {
			var tails, whole time.Duration
			for b.Loop() {
				start := time.Now()
				_, _, _ = chain.Tails(b.Context(), w)
				tails += time.Since(start)
				mustSolve(b, w, Settings{})
				whole += time.Since(start)
			}
			b.ReportMetric(tails.Seconds()/(whole-tails).Seconds(), "share")
		})
	}
}
