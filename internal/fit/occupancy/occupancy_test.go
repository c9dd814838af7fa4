package occupancy

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const rounding = 1e-12

func TestRecordAndSpellsMatchAPlainCount(t *testing.T) {
	const days, beds = 14, 4
	thursday, random := stamp.Date(2024, 1, 4), rand.New(rand.NewPCG(1, 1))
	stays := []export.Stay{export.NewOpenStay(1, thursday.Start()+5000)}
	for range 150 { // on half hours, so that many stamps tie
		in := thursday.Start() + stamp.Time(30*random.IntN(48*(days+2))-stamp.MinutesPerDay)
		stays = append(stays, export.Stay{Admitted: in, Discharged: in + stamp.Time(30*random.IntN(30))})
	}
	census := func(at stamp.Time) (n int) {
		for _, s := range stays {
			if s.Admitted < at && at <= s.Discharged {
				n++
			}
		}
		return n
	}
	record, spells := NewRecord(stays, thursday, days, 1), FullSpells(stays, beds)
	for hour, got := range record.Counts {
		start, free := thursday.Start()+stamp.Time(hour*stamp.MinutesPerHour), 0.0
		for at := start; at < start+stamp.MinutesPerHour; at++ {
			if full := census(at) >= beds; full != spells.Full(at) {
				t.Fatalf("at %v the census is %d", at.UTC(), census(at))
			} else if !full && census(at+1) >= beds {
				free += 0.5
			} else if !full {
				free++
			}
		}
		if got != census(start) || math.Abs(spells.FreeShare(start)-free/stamp.MinutesPerHour) > rounding {
			t.Fatalf("hour %d has %d in beds and is %v free, want %d and %v minutes", hour, got, spells.FreeShare(start), census(start), free)
		}
	}
	monday := (thursday + 4).Start()
	want := float64(census(monday)+census(monday+7*stamp.MinutesPerDay)) / 2
	for _, r := range []Record{record, NewRecord(stays, thursday, days, scenarios.HoursPerDay)} {
		if got := Mean(r.At(0)); math.Abs(got-want) > rounding {
			t.Errorf("by steps of %d hours, Monday's mean is %v, want %v", r.Step, got, want)
		}
	}
}

func TestDistanceIsTheMeanMove(t *testing.T) {
	a, b := LawOf([]int{1, 2, 3, 10}), LawOf([]int{2, 2, 6, 7})
	if got := Distance(a, b); math.Abs(got-7.0/4) > rounding || got != Distance(b, a) {
		t.Errorf("got %v, want (1 + 0 + 3 + 3)/4", got)
	}
}

func TestOnlyACutLawHasACeiling(t *testing.T) {
	for _, mean := range []float64{0.5, 3, 30, 300} {
		var law scenarios.Law
		for n := range int(2*mean) + 20 {
			law.PMF = append(law.PMF, distuv.Poisson{Lambda: mean}.Prob(float64(n)))
		}
		beds := int(mean) + 1
		if free, cut := Ceiling(law), Ceiling(scenarios.Law{PMF: law.PMF[:beds+1]}); free != 0 || cut != beds {
			t.Errorf("at a mean of %v the ceilings are %d and %d, want 0 and %d", mean, free, cut, beds)
		}
	}
}
