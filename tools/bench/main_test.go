package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// TestMain lets the test binary stand in for the benchmark as a job's process.
func TestMain(m *testing.M) {
	if os.Getenv(jobVariable) != "" {
		main()
		return
	}
	m.Run()
}

func mustAlternate(t *testing.T, jobs ...job) []series {
	t.Helper()
	all, err := alternate(t.Context(), 1, jobs...)
	if errors.Is(err, errNoPython) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// On ward-500 SimPy gets through too few relaxation times to show a small
// error. This ward mixes fast, and a bed too many must show.
func TestPeersAgreeWithTheSimulatorAndAWrongWardDoesNot(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	right := preset("ward-18")
	right.Beds, right.ArrivalsPerDay, right.MeanLOSDays = 6, 2.2, 2
	wrong := right
	wrong.Beds++
	for peer, mode := range map[program]sim.Mode{heapPeer: sim.Original, simpyPeer: sim.CoinToss, gonumPeer: sim.Counts} {
		t.Run(string(peer), func(t *testing.T) {
			all := mustAlternate(t, peerRun{program: peer, days: 20_000}.job(right),
				simulation(right, mode, 500_000), simulation(wrong, mode, 500_000))
			if c := agreement(all[1], all[0]); c.failed {
				t.Error(c.evidence)
			}
			if c := agreement(all[2], all[0]); !c.failed {
				t.Errorf("a bed too many passes: %s", c.evidence)
			}
		})
	}
}

func TestSimPyAgreesOnStreamsAndElsewhere(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	right := sharedWard()
	right.Beds, right.Streams[0].ArrivalsPerDay, right.Streams[1].ArrivalsPerDay = 5, 2, 3
	wrong := right.WithStreams(right.AllStreams())
	wrong.Streams[0].ElsewhereAfterHours = new(18.0)
	all := mustAlternate(t, peerRun{program: simpyPeer, days: 8000}.job(right), simulation(right, sim.Events, 200_000), simulation(wrong, sim.Events, 200_000))
	if c := agreement(all[1], all[0]); c.failed {
		t.Error(c.evidence)
	}
	if c := agreement(all[2], all[0]); !c.failed {
		t.Errorf("six more hours of patience pass: %s", c.evidence)
	}
}

func TestTrueNeedsSeesAWrongOrMissingPlan(t *testing.T) {
	w := sized(30, 0.85)
	needed, err := bedsNeeded(w)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		plan  sizing
		fails bool
	}{{sizing{Beds: needed + 1}, false}, {sizing{Beds: needed + 3}, true}, {sizing{Groups: []sizing{{Name: "another", Beds: needed}}}, true}} {
		s := series{job{Export: export{Wards: []scenarios.Ward{w}, Days: 3640}}, []answer{{Sizing: c.plan}}}
		if got := trueNeeds(s); got.failed != c.fails {
			t.Errorf("%+v: %+v", c.plan, got)
		}
	}
}

func TestRewritePageReplacesOnlyTheRowsMeasured(t *testing.T) {
	path := filepath.Join(t.TempDir(), "page.md")
	page := func(b, conditions string) string {
		return "# Title\n\n| Work | Measured |\n| --- | --- |\n| a | 1 |\n| a b | " + b + " |\n\nMedians of " + conditions + "\n"
	}
	if err := os.WriteFile(path, []byte(page("2", "old")), 0o600); err != nil {
		t.Fatal(err)
	}
	err := rewritePage(path, "| Work | Measured |\n| :-- | :-- |\n| a b | 3 | checked |\n| c | 4 |\n\nMedians of new\n")
	if got, _ := os.ReadFile(path); string(got) != page("3", "new") || err == nil || !strings.Contains(err.Error(), `"| c | "`) {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestSciPyAgreesWithExact(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	w := preset("ward-500")
	all := mustAlternate(t, solution(effort{quick: true}, w, analytic.Exact),
		job{Program: scipyPeer, Ward: w}, job{Program: scipyPeer, Ward: w, Windowed: true})
	for _, peer := range all[1:] {
		if gap := lawGap(all[0], peer); !(gap <= exactLawError) || (peer.answers[0].First > 0) != peer.job.Windowed {
			t.Errorf("from count %d on, the L¹ gap is %v", peer.answers[0].First, gap)
		}
	}
}

func TestImbalanceSeesAWrongLaw(t *testing.T) {
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.75, MeanLOSDays: 1}
	for empty, want := range map[float64]float64{0.25: 0, 0.5: 1} {
		p := scenarios.Performance{Midnight: scenarios.Law{PMF: []float64{empty, 1 - empty}}.Midnight(1)}
		if got, err := imbalance(t.Context(), w, p); got != want || err != nil {
			t.Errorf("a bed empty with chance %v: got %v, %v", empty, got, err)
		}
	}
}

func TestRowsCanBePicked(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), []string{"-quick", "-rows", "counts,hourly"}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	if text := out.String(); !strings.Contains(text, "| counts on ward-500") || !strings.Contains(text, "hourly") || strings.Contains(text, "heap") {
		t.Errorf("got\n%s", text)
	}
	if err := run(t.Context(), []string{"-rows", "heap"}, &out, io.Discard); err == nil || !strings.Contains(err.Error(), "ward-500, ward-18") {
		t.Errorf("unknown rows gave %v", err)
	}
}

func TestMedianRatio(t *testing.T) {
	timed := func(seconds ...float64) (s series) {
		for _, cpu := range seconds {
			s.answers = append(s.answers, answer{CPUSeconds: cpu})
		}
		return s
	}
	if got := timed(2, 90, 12, 4).ratioTo(timed(1, 1, 4, 1), cpu); got != 3.5 {
		t.Errorf("got %v, want 3.5", got)
	}
}
