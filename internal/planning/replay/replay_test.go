package replay

import (
	"errors"
	"io/fs"
	"math"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// stay takes its times in hours.
func stay(in, out stamp.Time) export.Stay {
	return export.Stay{Requested: in * stamp.MinutesPerHour, Admitted: in * stamp.MinutesPerHour, Discharged: out * stamp.MinutesPerHour}
}

func TestWaitsWorkedByHand(t *testing.T) {
	// In one bed the second patient waits 14 h, keeps 2 midnights and leaves at 3 d 12 h.
	// The third waits 10 h and keeps a length of 3 h, so the fourth waits 1 h.
	r := Record{Stays: []export.Stay{stay(8, 34), stay(20, 60), stay(74, 77), stay(86, 90)}, To: 9}
	for _, c := range []struct {
		beds  int
		from  stamp.Day
		rules Rules
		want  scenarios.Waits
	}{
		{1, 0, Rules{ThresholdHours: 6}, scenarios.Waits{PWait: 0.75, WaitHours: 6.25, PWaitOver: 0.5}},
		{1, 3, Rules{ThresholdHours: 10}, scenarios.Waits{PWait: 1, WaitHours: 5.5}},
		{1, 0, Rules{ThresholdHours: 6, ElsewhereAfterHours: new(2.0)}, scenarios.Waits{PWait: 0.25, WaitHours: 0.5, PWaitOver: 0.25, PElsewhere: 0.25}},
		{2, 0, Rules{}, scenarios.Waits{}},
	} {
		r.From = c.from
		if got := r.Waits(c.beds, c.rules); got != c.want {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestFewestBedsIsTheFirstThatWillDo(t *testing.T) {
	var r Record
	for n := 1; n <= 9; n++ {
		r.Stays = append(r.Stays, stay(1, 30))
		if got := r.FewestBeds(Rules{}, func(w scenarios.Waits) bool { return w.PWait <= 0 }); got != n {
			t.Errorf("%d patients at once need %d beds", n, got)
		}
	}
	r.From = 5
	if got := r.FewestBeds(Rules{}, func(w scenarios.Waits) bool { return w.PWait <= 0 }); got != 0 {
		t.Errorf("no patients need %d beds", got)
	}
}

func TestTheDayUnitNeeds49Beds(t *testing.T) {
	e, err := export.ReadFile(t.Context(), "../../../../shared/data/day_unit.csv.gz", export.Options{}, func(float64) {})
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("../shared is absent")
	} else if err != nil {
		t.Fatal(err)
	}
	r := Record{From: math.MinInt32, To: math.MaxInt32}
	for _, s := range e.Stays {
		if !s.Open() {
			r.Stays = append(r.Stays, s)
		}
	}
	if got := Pool([]Record{r}).FewestBeds(Rules{}, func(w scenarios.Waits) bool { return w.PWait <= 0.05 }); got != 49 {
		t.Errorf("got %d", got)
	}
}
