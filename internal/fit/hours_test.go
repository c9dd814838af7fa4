package fit_test

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
)

func TestHours(t *testing.T) {
	t.Parallel()
	stays := steady(4, 0, 99)
	for i := range stays {
		stays[i].Discharged = stays[i].Discharged.Day().Start()
		stays[i].Requested += stamp.Time(i % stamp.MinutesPerHour)
	}
	r := mustEstimate(t, exportOf(append(stays, stayed(5, 5))...), fit.Settings{Beds: 50})
	if w := r.Ward; w.DischargeProfile != nil || w.ArrivalProfile[0] != 0 || w.ArrivalProfile[10] != 400 || !math.IsNaN(r.Rows.SameDayBedHours) {
		t.Errorf("got %+v and %+v", w, r.Rows)
	}
	if !says(r.Warnings, "discharge profile is flat") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestLostAMAndPM(t *testing.T) {
	t.Parallel()
	stays := steady(4, 0, 99)
	for i, s := range stays {
		at := stamp.Time(1+i%12) * stamp.MinutesPerHour
		stays[i].Admitted, stays[i].Discharged = s.Admitted.Day().Start()+at, s.Discharged.Day().Start()+at
	}
	if r := mustEstimate(t, exportOf(stays...), fit.Settings{Beds: 50}); !says(r.Warnings, "AM and PM") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
