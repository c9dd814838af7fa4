package fit

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

func TestHours(t *testing.T) {
	stays := steady(4, 0, 99)
	for i := range stays {
		stays[i].Discharged = stays[i].Discharged.Day().Start()
		stays[i].Requested += stamp.Time(i % stamp.MinutesPerHour)
	}
	r := mustEstimate(t, exportOf(append(stays, stay(5, 5))...), Settings{Beds: 50})
	if w := r.Ward; w.DischargeProfile != nil || w.ArrivalProfile[0] != 0 || w.ArrivalProfile[10] != 400 || !math.IsNaN(r.Rows.SameDayBedHours) {
		t.Errorf("got %+v and %+v", w, r.Rows)
	}
	if !says(r.Warnings, "discharge profile is flat") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestLostAMAndPM(t *testing.T) {
	stays := steady(4, 0, 99)
	for i, s := range stays {
		at := stamp.Time(1+i%12) * stamp.MinutesPerHour
		stays[i].Admitted, stays[i].Discharged = s.Admitted.Day().Start()+at, s.Discharged.Day().Start()+at
	}
	if r := mustEstimate(t, exportOf(stays...), Settings{Beds: 50}); !says(r.Warnings, "AM and PM") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
