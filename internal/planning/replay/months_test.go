package replay

import (
	"slices"
	"testing"
	"time"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

func TestEachMonthNeedsWhatItsOwnPatientsDid(t *testing.T) {
	// So many come at noon each day of a month, and leave at 10:00 two days later.
	perDay := map[time.Month]int{time.November: 1, time.December: 3, time.January: 5, time.February: 2, time.March: 1, time.April: 9}
	r := Record{From: stamp.Date(2023, 11, 10), To: stamp.Date(2024, 4, 5)}
	for day := r.From; day <= r.To; day++ {
		in := day.Start() + 12*stamp.MinutesPerHour
		stay := export.Stay{Requested: in, Admitted: in, Discharged: in + 46*stamp.MinutesPerHour}
		r.Stays = append(r.Stays, slices.Repeat([]export.Stay{stay}, perDay[day.Start().UTC().Month()])...)
	}
	months, season := r.ByMonth(Rules{}, func(w scenarios.Waits) bool { return w.PWait == 0 })
	var beds []int
	for _, m := range months {
		beds = append(beds, m.Beds)
	}
	// February and March begin with the last day's patients of a busier month. April is too short.
	if !slices.Equal(beds, []int{2, 6, 10, 5 + 2, 2 + 1}) || months[0].Patients != 21 || months[3].To != stamp.Date(2024, 2, 29) {
		t.Errorf("the months are %+v", months)
	}
	if season.Beds != 10 || season.From > months[2].From || season.To < months[2].To {
		t.Errorf("the busiest three are %+v", season)
	}
}
