package hospitalfit_test

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// foresight is the share by which the outliers after a change may be missed.
const foresight = 0.15

var columns = export.Options{Ward: "Ward", Specialty: "Specialty"}

// general is the invented hospital, with a change.
func general(name string, change func(*scenarios.Hospital)) scenarios.Hospital {
	h := invented.General()
	h.Name = name
	change(&h)
	return h
}

func textOf(t *testing.T, h scenarios.Hospital, days int, seed uint64) []byte {
	t.Helper()
	text, err := invented.Export(t.Context(), h, days, seed)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func read(t *testing.T, text []byte) export.Export {
	t.Helper()
	e, err := export.Read(t.Context(), bytes.NewReader(text), columns)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func exportOf(t *testing.T, h scenarios.Hospital, days int, seed uint64) export.Export {
	t.Helper()
	return read(t, textOf(t, h, days, seed))
}

func mustFit(t *testing.T, e export.Export, s hospitalfit.Settings) hospitalfit.Result {
	t.Helper()
	s.Name = "fitted"
	r, err := hospitalfit.Fit(t.Context(), e, s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// outliersWith adds beds to the wards of h that have those indexes in named. It is NaN
// if the hospital is then overloaded.
func outliersWith(t *testing.T, h, named scenarios.Hospital, change map[int]int, patients int) float64 {
	t.Helper()
	h = h.Clone()
	for w, beds := range change {
		h.Wards[h.WardIndex(named.Wards[w].Name)].Beds += beds
	}
	if _, err := sim.PlanHospital(t.Context(), h, sim.Settings{}); err != nil {
		t.Log(err)
		return math.NaN()
	}
	c, err := cohort.Draw(t.Context(), h, patients, 7, 7)
	if err == nil {
		c, err = c.Serve(t.Context(), h)
	}
	if err != nil {
		t.Fatal(err)
	}
	return c.Count(h).Outliers
}

// largest has the specialties with the most patients, and with the most outliers.
type largest struct{ fullest, most int }

func largestSpecialty(r hospitalfit.Result) (l largest) {
	uses := r.Observed.Specialties
	for i, use := range uses {
		if use.InBeds > uses[l.fullest].InBeds {
			l.fullest = i
		}
		if use.Outliers > uses[l.most].Outliers {
			l.most = i
		}
	}
	return l
}

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*want) {
		t.Errorf("%s: got %.2f, want %.2f to within %.0f%%", what, got, want, 100*share)
	}
}

// checkRealFit holds a fit to the limits that the manual states.
func checkRealFit(t *testing.T, r hospitalfit.Result) {
	t.Helper()
	within(t, "patients in beds", r.Modelled.InBeds, r.Observed.InBeds, 0.03)
	within(t, "outliers", r.Modelled.Outliers, r.Observed.Outliers, 0.2)
	l := largestSpecialty(r)
	for _, s := range []int{l.fullest, l.most} {
		within(t, "outliers of "+r.Specialties[s].Name, r.Modelled.Specialties[s].Outliers, r.Observed.Specialties[s].Outliers, 0.2)
	}
	if d := r.MedianDistance(); d > 1.6 || slices.ContainsFunc(r.Specialties, func(s hospitalfit.Specialty) bool { return s.Limited }) {
		t.Errorf("the median census distance is %.2f, and the specialties are %+v", d, r.Specialties)
	}
}
