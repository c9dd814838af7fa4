package validate

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wardsim/wardsim/scenarios"
)

// briefly checks wards as the default run checks those that it draws.
func (h harness) briefly(t *testing.T, seed uint64, wards ...hardWard) (report Report) {
	t.Helper()
	h.effort = hardWardEffort
	reports, err := h.checkBriefly(t.Context(), wards, 0, Settings{Seed: seed})
	if err != nil {
		t.Error(err)
	}
	for _, ward := range reports {
		report.add(ward)
	}
	return report
}

// wardsOfASeed is two of each kind.
const wardsOfASeed = 2 * kindsOfWard

// onDrawnWards gives each ward the whole false-alarm rate of the hard and the drawn ones.
func onDrawnWards(t *testing.T, firstSeed uint64, wards int) (failed int) {
	return falseAlarms(t, wards, func(i uint64) Report {
		w, start := drawWard(firstSeed+i/wardsOfASeed, 1+i%wardsOfASeed), time.Now()
		report := product.briefly(t, firstSeed+i, hardWard{w, scenarios.DefaultWaitThresholdHours})
		t.Logf("%s: %d checks in %.2f s", w.Name, len(report.Checks), time.Since(start).Seconds())
		for _, c := range report.Failures() {
			if c.Limit < 2 { // a numerical check has no false alarms
				t.Error(c)
			}
		}
		return report
	})
}

func TestDrawnWardsPass(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	onDrawnWards(t, 0, kindsOfWard)
}

func TestDrawnWardsAreSoundAndReachTheEdges(t *testing.T) {
	t.Parallel()
	var features scenarios.Features
	var equalDays, fullWeekend bool
	for i := range uint64(20 * wardsOfASeed) {
		w := drawWard(i/wardsOfASeed, 1+i%wardsOfASeed)
		if err := w.Check(); err != nil {
			t.Errorf("%s: %v", w.Name, err)
		}
		features |= w.Features()
		if profile := w.ArrivalProfile; len(profile) == scenarios.HoursPerWeek {
			equalDays = equalDays || slices.Equal(profile[:scenarios.HoursPerDay], profile[scenarios.HoursPerDay:][:scenarios.HoursPerDay])
		}
		fullWeekend = fullWeekend || solvable(w) && w.WeekdayDischarges != nil && w.Utilization() > 0.97
	}
	if lacking := (^features).String(); lacking != "" || !equalDays || !fullWeekend {
		t.Errorf("none has %q; equal days: %v; a full weekend: %v", lacking, equalDays, fullWeekend)
	}
}

func TestADrawnWardIsFoundByItsName(t *testing.T) {
	t.Parallel()
	w := drawWard(1<<63, 3)
	if again, ok := DrawnWard(w.Name); !ok || !reflect.DeepEqual(again, w) {
		t.Errorf("%s came back as %+v", w.Name, again)
	}
	for _, name := range []string{"drawn-1", "drawn-1-2.yaml", "drawn-01-2", "ward-18"} {
		if _, ok := DrawnWard(name); ok {
			t.Errorf("%s is taken for a drawn ward", name)
		}
	}
}

// Two have the shortest mean stay that their weekdays allow. On the third an adaptive
// rule stops too soon in the limit's integrals. The fourth's census hardly varies, so that
// the solver's rounding lies a thousand standard deviations from its mean.
func TestAwkwardWardsPass(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	for name, thresholdHours := range map[string]float64{"6151": 0, "6191": 0, "6293": 0.23918223197367716, "one-booked-day": 6} {
		w, _, err := scenarios.Load(filepath.Join("testdata", "awkward", name+".yaml"))
		if err != nil {
			t.Fatal(err)
		}
		if report := product.briefly(t, 1, hardWard{w, thresholdHours}); !report.Passed {
			t.Error(report.Failures())
		}
	}
}

func TestStudyDrawnWards(t *testing.T) {
	longStudy(t)
	const firstSeed, wards = 200, 15 * wardsOfASeed
	fmt.Printf("\n%d of %d drawn wards failed.\n", onDrawnWards(t, firstSeed, wards), wards)
}
