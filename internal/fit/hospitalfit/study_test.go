package hospitalfit_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/scenarios"
)

func study(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
}

func TestStudyRealHospital(t *testing.T) {
	study(t)
	e := realExport(t)
	for _, s := range []hospitalfit.Settings{{}, {To: new(stamp.Date(2023, 6, 7))}, {From: new(stamp.Date(2023, 6, 8))}} {
		r := mustFit(t, e, s)
		largest := largestSpecialty(r)
		t.Logf("%s to %s: in beds %.1f for %.1f, outliers %.1f for %.1f, of %s %.1f for %.1f, median distance %.2f, waiting %.1f",
			r.From, r.To, r.Modelled.InBeds, r.Observed.InBeds, r.Modelled.Outliers, r.Observed.Outliers, r.Specialties[largest.most].Name,
			r.Modelled.Specialties[largest.most].Outliers, r.Observed.Specialties[largest.most].Outliers, r.MedianDistance(), r.Modelled.Unserved)
		checkRealFit(t, r)
	}
}

// Each hospital is fitted to three years of its export. The fitted and the true one then
// have the same six beds closed or moved, and their outliers are compared.
func TestStudyForesight(t *testing.T) {
	study(t)
	const firstSeed, seeds = 101, 3
	district, _ := scenarios.PresetAny("district")
	hospitals := []scenarios.Hospital{district.(scenarios.Hospital), general("at once", func(*scenarios.Hospital) {}),
		general("after 8 hours", func(h *scenarios.Hospital) {
			for i := range h.Streams {
				h.Streams[i].OverflowAfterHours = 8
			}
		}),
		general("at rounds, with cleaning", func(h *scenarios.Hospital) {
			for i := range h.Streams {
				h.Streams[i].OverflowRounds = []int{9, 21}
			}
			for i := range h.Wards {
				h.Wards[i].CleaningHours = 2
			}
		}),
	}
	var all []float64
	for _, h := range hospitals {
		// The first ward is medicine's, and the other surgery's.
		other := max(h.WardIndex("Oak"), h.WardIndex("surgical"))
		changes := []map[int]int{{}, {0: -6}, {other: -6}, {0: 6, other: -6}, {0: -6, other: 6}}
		// No export shows that a ward is home to nobody.
		var s hospitalfit.Settings
		if h.WardIndex("escalation") >= 0 {
			s.Known = []hospitalfit.KnownWard{{Ward: "escalation", Specialty: hospitalfit.Nobody}}
		}
		var truth []float64
		for _, change := range changes {
			truth = append(truth, outliersWith(t, h, h, change, 500_000))
		}
		for seed := uint64(firstSeed); seed < firstSeed+seeds; seed++ {
			r := mustFit(t, exportOf(t, h, 3*365, seed), s)
			line := fmt.Sprintf("%s, seed %d: observed %+.0f%%;", h.Name, seed, 100*(r.Observed.Outliers/truth[0]-1))
			for i, change := range changes {
				miss := outliersWith(t, r.Hospital, h, change, 250_000)/truth[i] - 1
				if line += fmt.Sprintf(" %.1f %+.0f%%", truth[i], 100*miss); i > 0 && !math.IsNaN(miss) {
					all = append(all, math.Abs(miss))
				}
			}
			t.Log(line)
		}
	}
	slices.Sort(all)
	within, _ := slices.BinarySearch(all, foresight)
	t.Logf("%d of %d within %v; median %.3f, worst %.3f", within, len(all), foresight, all[len(all)/2], all[len(all)-1])
}

func realExport(t *testing.T) export.Export {
	t.Helper()
	const path = "../../../../shared/data/hospital_half_year.csv.gz"
	if _, err := os.Stat(path); err != nil {
		t.Skip("the public admissions data are not beside the checkout")
	}
	e, err := export.ReadFile(t.Context(), path, columns, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return e
}
