package validate

import (
	"context"
	"math"
	"reflect"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// checkScenario judges what package scenarios itself says of a ward.
func (v *validation) checkScenario(context.Context) error {
	w, worst := v.Ward, newLargestGap("scenario vs definition", exactLawBound)
	worst.compare("the load", w.Load(), v.keys.Load())
	worst.compare("the utilization", w.Utilization(), v.keys.Load()/float64(w.Beds))

	var byHour [scenarios.HoursPerDay]float64
	var total float64
	for weekday, rate := range w.ArrivalsByWeekday() {
		want := 0.0
		for hour := range byHour {
			arrivals := v.keys.ArrivalsIn(weekday, hour)
			byHour[hour], want, total = byHour[hour]+arrivals, want+arrivals, total+arrivals
		}
		worst.compare("a weekday's arrivals", rate, want)
	}
	for hour, share := range w.ArrivalShares() {
		worst.compare("an hour's share of the arrivals", share, byHour[hour]/total)
	}
	worst.compare("the arrivals a day", w.TotalArrivalsPerDay(), total/scenarios.DaysPerWeek)

	if !slices.ContainsFunc(v.keys.Streams, outlastsAYear) {
		compareStableBeds(worst, w)
	}
	if w.Name != "" { // one without a name is read with its file's
		if again, _, err := scenarios.Parse(w.Name, scenarios.Format(w)); err != nil || !sameKeys(again, w) {
			worst.consider(math.NaN(), "the ward is another after it is saved and read: %v", err)
		}
	}
	v.add(worst.Check)
	return nil
}

// outlastsAYear marks a stay in hours for which the fewest stable beds are not promised
// to this check's limit, since package scenarios follows it for 52 weeks only.
func outlastsAYear(s direct.Stream) bool {
	return s.InHours != nil && s.Outlasts(0, 52*scenarios.DaysPerWeek) > exactLawBound
}

// compareStableBeds takes the ward as it is, and with nobody placed elsewhere. Both
// are made busy, so that a whole number of beds shows the load to more digits.
func compareStableBeds(worst *largestGap, w scenarios.Ward) {
	const busy = 1e4 // arrivals a day
	streams := w.AllStreams()
	compare := func() {
		busier := w.WithStreams(streams)
		fewest, load := float64(busier.FewestStableBeds()), direct.Read(busier).SaturatedLoad()
		worst.compare("the fewest stable beds, with more arrivals", fewest, min(max(fewest, load), load+1))
	}
	for i := range streams {
		streams[i].ArrivalsPerDay *= max(1, busy/w.TotalArrivalsPerDay())
	}
	compare()
	if w.Features()&scenarios.HasElsewhere != 0 {
		for i := range streams {
			streams[i].ElsewhereAfterHours = nil
		}
		compare()
	}
}

// sameKeys passes over what a file need not keep: empty lists of caveats, spaces
// round a name, and the rounding of a mean that los_weights sets.
func sameKeys(a, b scenarios.Ward) bool {
	streams := func(w scenarios.Ward) []scenarios.Stream {
		list := w.AllStreams()
		for i, s := range list {
			list[i] = s.WithLOSWeights(s.LOSWeights)
			list[i].Name = ""
		}
		return list
	}
	return a.Beds == b.Beds && a.CleaningHours == b.CleaningHours && len(a.Caveats) == len(b.Caveats) && reflect.DeepEqual(streams(a), streams(b))
}
