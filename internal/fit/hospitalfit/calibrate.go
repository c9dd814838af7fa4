package hospitalfit

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// delays are the values that overflow_after_hours may take. A longer wait than a day
// would fill the model's wards with a queue that no hospital would keep.
var delays = []float64{0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 24}

const (
	// mostRounds lets a delay climb its whole ladder, with half as many again to settle. The
	// calibration ends sooner, once idleRounds in a row have brought no better fit.
	mostRounds, idleRounds = 36, 8
	// waitingWeight makes two patients who wait as bad as one misplaced. A queue
	// keeps wards as full as real ones are, but too long a one leaves the model barely stable.
	waitingWeight = 0.5
)

// slack is the error in a number of outliers that is left alone: a share of them, and so many
// at least. It is about half of what one step changes, so that the steps come to rest.
type slack struct{ share, least float64 }

var wardSlack, specialtySlack = slack{0.2, 0.3}, slack{0.015, 0.02}

// step is 1 if the model has too many, −1 if too few, and otherwise 0.
func (s slack) step(modelled, observed float64) int {
	switch allowed := max(s.least, s.share*observed); {
	case modelled > observed+allowed:
		return 1
	case modelled < observed-allowed:
		return -1
	}
	return 0
}

// calibrate is the method of simulated moments, with one moment to each unknown: a ward's
// beds answer to the top of its census, its reserve to the outliers that it takes, and a
// specialty's delay to its own outliers. So all can step at once, and a round costs one
// run however many wards there are. The best round is kept.
func (r *Result) calibrate(ctx context.Context, s Settings) error {
	patients, err := cohort.Draw(ctx, r.Hospital, s.Patients, 0, calibrationStream)
	if err != nil {
		return err
	}
	h, least, best := r.Hospital.Clone(), math.Inf(1), 0
	for round := 0; round < mostRounds && round <= best+idleRounds; round++ {
		served, err := patients.Serve(ctx, h)
		if err != nil {
			return err
		}
		count, laws := served.Count(h), served.Laws(len(h.Wards))
		if misfit := r.misfit(count, laws); misfit < least {
			r.Hospital, least, best = h.Clone(), misfit, round
		}
		r.stepReserves(h, count)
		if round%2 == 0 { // both move a specialty's outliers, and together would overshoot
			r.stepBeds(h, laws)
		} else {
			r.stepDelays(h, count)
		}
		s.Progress(float64(round+1) / (mostRounds + 2))
	}
	return nil
}

// misfit adds up, in patients, how far the model is from the record.
func (r *Result) misfit(count cohort.Count, laws []scenarios.Law) float64 {
	sum := math.Abs(count.Outliers-r.Observed.Outliers) + waitingWeight*count.Unserved
	for w, law := range laws {
		sum += occupancy.Distance(law, r.Wards[w].Census)
	}
	for s, use := range count.Specialties {
		sum += math.Abs(use.Outliers - r.Observed.Specialties[s].Outliers)
	}
	return sum
}

// stepBeds puts the model's full hours in the middle of as many of the ward's fullest,
// which is where they are nearest to them by the census distance.
func (r *Result) stepBeds(h scenarios.Hospital, laws []scenarios.Law) {
	for i, w := range r.Wards {
		if ward := &h.Wards[i]; !w.BedsGiven && !w.ceiling && !w.PartTime {
			beds := max(1, w.Census.Quantile(1-laws[i].At(ward.Beds)/2))
			if ward.ReservedBeds > 0 { // outliers are still taken up to the same census
				ward.ReservedBeds = min(max(0, ward.ReservedBeds+beds-ward.Beds), beds)
			}
			ward.Beds = beds
		}
	}
}

// stepReserves matches the outliers that each ward takes, leaning towards those that would
// make it as full as it was.
func (r *Result) stepReserves(h scenarios.Hospital, count cohort.Count) {
	for i, w := range r.Wards {
		if ward := &h.Wards[i]; !w.reserveSeen {
			model, seen := count.Wards[i], r.Observed.Wards[i]
			tooFull := min((model.InBeds-seen.InBeds)/2, model.Outliers) // no reserve keeps out its own patients
			step := wardSlack.step(model.Outliers+tooFull, seen.Outliers)
			ward.ReservedBeds = min(max(0, ward.ReservedBeds+step), ward.Beds)
		}
	}
}

func (r *Result) stepDelays(h scenarios.Hospital, count cohort.Count) {
	_, specialty := h.Specialties()
	for i, s := range specialty {
		if stream := &h.Streams[i]; stream.Overflow != nil {
			step := specialtySlack.step(count.Specialties[s].Outliers, r.Observed.Specialties[s].Outliers)
			stream.OverflowAfterHours = delays[min(max(0, slices.Index(delays, stream.OverflowAfterHours)+step), len(delays)-1)]
		}
	}
}
