package analytic_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

func midnightBy(t testing.TB, w scenarios.Ward, method analytic.Method) analytic.Solution {
	t.Helper()
	s, err := analytic.Solve(t.Context(), w, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
	if err != nil {
		t.Fatalf("%s on %+v: %v", method, w, err)
	}
	return s
}

func wardAt(beds int, utilization, meanStay float64) scenarios.Ward {
	return scenarios.Ward{Beds: beds, ArrivalsPerDay: utilization * float64(beds) / meanStay, MeanLOSDays: meanStay}
}

func TestOwnApproximationsAgainstTheReference(t *testing.T) {
	t.Parallel()
	const referenceError = 1e-6
	type measures struct {
		Mean, SD  float64
		MeanQueue float64 `json:"mean_queue"`
		PFull     float64 `json:"p_full"`
		Distance  float64 `json:"kolmogorov_to_exact"`
	}
	var reference struct {
		Approximations []struct {
			Balanced  measures
			Prototype measures `json:"second-order"`
		}
	}
	data, err := os.ReadFile("../testdata/reference/general.json")
	if err = errors.Join(err, json.Unmarshal(data, &reference)); err != nil {
		t.Fatal(err)
	}
	for i, w := range scenarios.Presets() {
		want, exact := reference.Approximations[i], midnightBy(t, w, analytic.Exact).Midnight
		m, b := midnightBy(t, w, analytic.Balanced).Midnight, want.Balanced
		distance, _ := scenarios.Kolmogorov(m.Law, exact.Law)
		got := []float64{m.Mean, m.SD, m.MeanQueue, m.PFull, distance}
		if floats.Distance(got, []float64{b.Mean, b.SD, b.MeanQueue, b.PFull, b.Distance}, math.Inf(1)) > referenceError {
			t.Errorf("%s: balanced gives %v, want %+v", w.Name, got, b)
		}
		// Closeness is judged by the distance and the mean queue.
		second := midnightBy(t, w, analytic.SecondOrder).Midnight
		distance, _ = scenarios.Kolmogorov(second.Law, exact.Law)
		if distance > want.Prototype.Distance || math.Abs(second.MeanQueue-exact.MeanQueue) > math.Abs(want.Prototype.MeanQueue-exact.MeanQueue) {
			t.Errorf("%s: second-order has distance %v and mean queue %v, and the prototype %+v", w.Name, distance, second.MeanQueue, want.Prototype)
		}
	}
}

// This is the recipe of docs/approximations.md, cell by cell.
func TestBalancedFitsInASpreadsheet(t *testing.T) {
	t.Parallel()
	const newtonSteps, digits = 8, 1e-8
	for _, w := range append(scenarios.Presets(), wardAt(1, 0.5, 1), wardAt(10, 0.2, 1.5), wardAt(40, 0.999, 40), wardAt(2000, 0.98, 3)) {
		N, lambda, mu := float64(w.Beds), w.ArrivalsPerDay, 1/w.MeanLOSDays
		poisson := distuv.Poisson{Lambda: w.Load()}
		D := N*poisson.Prob(N) + (N-w.Load())*poisson.CDF(N-1)
		C, root := N*poisson.Prob(N)/D, 2*math.Log(N/w.Load())/(2-mu)
		for range newtonSteps {
			stays := 1 - mu + mu*math.Exp(-root)
			root -= (lambda*math.Expm1(root) + N*math.Log(stays)) / (lambda*math.Exp(root) - N*mu*math.Exp(-root)/stays)
		}
		m := midnightBy(t, w, analytic.Balanced).Midnight
		got := []float64{m.PFull, m.MeanQueue, m.Mean - m.MeanQueue, m.At(w.Beds - 1)}
		if want := []float64{C, C / math.Expm1(root), w.Load(), (N - w.Load()) * poisson.Prob(N-1) / D}; !floats.EqualApprox(got, want, digits) {
			t.Errorf("%+v: got %v, want %v", w, got, want)
		}
	}
}

// An approximation is close if both its errors are within these, as the tables grade it.
// The mean queue's is relative, down to a queue too short to matter.
const closeDistance, closeQueue, shortestQueue = 0.01, 0.1, 0.01

// surveyOwnApproximations draws wards from tiny and quiet to large and nearly overloaded.
// Each must get a true law, solved as accurately as promised, that is close or has a warning.
func surveyOwnApproximations(t *testing.T, seed uint64, wards int) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	logUniform := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	list := []scenarios.Ward{wardAt(1, 1e-9, 1), wardAt(5, 0.53, 5.3), wardAt(100, 0.9, 1), wardAt(1, 0.7, 1)}
	for range wards {
		utilization := []float64{logUniform(0.01, 0.5), 1 - logUniform(0.002, 0.6), 1 - logUniform(0.05, 0.6)}[random.IntN(3)]
		list = append(list, wardAt(int(logUniform(1, 2000)), utilization, max(1, logUniform(0.7, 100))))
	}
	for method, warnedDistance := range map[analytic.Method]float64{analytic.Balanced: 0.04, analytic.SecondOrder: 0.1} {
		var distances, queues [2][]float64 // of wards without a warning, and with one
		for _, w := range list {
			s, exact := midnightBy(t, w, method), midnightBy(t, w, analytic.Exact).Midnight
			pmf, warned := s.Midnight.PMF, min(len(s.Warnings), 1)
			if !(slices.Min(pmf) >= 0 && math.Abs(floats.Sum(pmf)-1) < 1e-12 && s.ErrorEstimate < 1e-7) {
				t.Errorf("%s on %+v: least %v, sum %v, error %v", method, w, slices.Min(pmf), floats.Sum(pmf), s.ErrorEstimate)
			}
			distance, _ := scenarios.Kolmogorov(s.Midnight.Law, exact.Law)
			queue := math.Abs(s.Midnight.MeanQueue-exact.MeanQueue) / max(exact.MeanQueue, shortestQueue)
			if distance > warnedDistance || warned == 0 && (distance > closeDistance || queue > closeQueue) {
				t.Errorf("%s on %+v: distance %v, queue %v off, and warnings %q", method, w, distance, queue, s.Warnings)
			}
			distances[warned], queues[warned] = append(distances[warned], distance), append(queues[warned], queue)
		}
		for warned := range distances {
			t.Logf("%s, %d wards with %d warnings: distance up to %.2g, queue up to %.1f%% off",
				method, len(queues[warned]), warned, slices.Max(distances[warned]), 100*slices.Max(queues[warned]))
		}
	}
}

func TestOwnApproximationsAreCloseOrWarn(t *testing.T) {
	t.Parallel()
	surveyOwnApproximations(t, 1, 60)
	for _, w := range scenarios.Presets() {
		if got := slices.Concat(midnightBy(t, w, analytic.Balanced).Warnings, midnightBy(t, w, analytic.SecondOrder).Warnings); len(got) > 0 {
			t.Errorf("%s: %q", w.Name, got)
		}
	}
}

func TestStudyOwnApproximations(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	surveyOwnApproximations(t, 2, 3000)
}

func TestSecondOrderKeepsItsRateAtAMillionBeds(t *testing.T) {
	t.Parallel()
	const prototype = 0.028 // its distance times the beds
	w := wardAt(1_000_000, 0.999, 5.3)
	distance, _ := scenarios.Kolmogorov(midnightBy(t, w, analytic.SecondOrder).Midnight.Law, midnightBy(t, w, analytic.Exact).Midnight.Law)
	if distance > prototype/float64(w.Beds) {
		t.Errorf("the distance is %v", distance)
	}
}

func BenchmarkMillionBeds(b *testing.B) {
	for _, method := range []analytic.Method{analytic.Exact, analytic.Diffusion, analytic.Balanced, analytic.SecondOrder} {
		b.Run(string(method), func(b *testing.B) {
			for b.Loop() {
				midnightBy(b, wardAt(1_000_000, 0.999, 5.3), method)
			}
		})
	}
}
