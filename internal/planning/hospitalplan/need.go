package hospitalplan

import (
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// rangeLevel is the upper quantile of a 95% interval.
const rangeLevel = 0.975

func (p *Plan) findNeeds(ctx context.Context, s settings) error {
	var record cohort.Cohort
	var rules scenarios.Hospital
	if p.Fit != nil {
		record, rules = p.record(p.Hospital)
	}
	_, specialty := p.Hospital.Specialties()
	return parallel.Each(ctx, len(p.Specialties), s.Workers, s.Progress, func(ctx context.Context, i int, _ func(float64)) error {
		own := p.Hospital.Clone()
		own.Streams = nil
		for j, stream := range p.Hospital.Streams {
			if specialty[j] == i {
				own.Streams = append(own.Streams, stream)
			}
		}
		if err := p.modelNeed(ctx, i, own, s); err != nil || p.Fit == nil {
			return err
		}
		return p.replayNeed(ctx, i, rules, record.Where(func(patient sim.Patient) bool { return specialty[patient.Stream] == i }))
	})
}

// modelNeed finds the beds of specialty i, whose streams are those of own, at its load
// and at both ends of that load's interval.
func (p *Plan) modelNeed(ctx context.Context, i int, own scenarios.Hospital, s settings) error {
	need := &p.Specialties[i]
	loadError := math.Sqrt(2 / float64(s.patients)) // the cohort's own, with geometric stays
	if p.Fit != nil {
		loadError = math.Hypot(loadError, p.Fit.Specialties[i].LoadError)
	}
	reach := math.Exp(distuv.UnitNormal.Quantile(rangeLevel) * loadError)
	var beds [3]int
	for k, factor := range []float64{1, 1 / reach, reach} {
		scaled := own.Clone()
		for j := range scaled.Streams {
			scaled.Streams[j].ArrivalsPerDay *= factor
		}
		size := s.patients
		if k > 0 { // an end needs less precision than the answer
			size /= 4
		}
		patients, err := cohort.Draw(ctx, scaled, size, s.Seed, needStream)
		if err != nil {
			return err
		}
		if beds[k], err = p.fewestBeds(ctx, i, own, patients, nil); err != nil {
			return err
		}
		if k == 0 && p.Fit == nil && p.Busiest != nil {
			if need.Busiest, err = p.fewestBeds(ctx, i, own, patients, p.Busiest); err != nil {
				return err
			}
		}
	}
	need.Beds = max(1, beds[0])
	need.Low, need.High = max(1, slices.Min(beds[:])), max(1, slices.Max(beds[:]))
	return nil
}

func (p *Plan) replayNeed(ctx context.Context, i int, rules scenarios.Hospital, patients cohort.Cohort) (err error) {
	need := &p.Specialties[i]
	if need.Replay, err = p.fewestBeds(ctx, i, rules, patients, nil); err != nil || need.Replay == 0 {
		return err
	}
	need.Low, need.High = min(need.Low, need.Replay), max(need.High, need.Replay)
	if p.Busiest != nil {
		need.Busiest, err = p.fewestBeds(ctx, i, rules, patients, p.Busiest)
	}
	return err
}

// fewestBeds is the least number of its own with which specialty i meets the targets for
// the patients who came in a season, or on any day if that is nil. It is 0 if none came.
func (p *Plan) fewestBeds(ctx context.Context, i int, rules scenarios.Hospital, patients cohort.Cohort, season *Season) (int, error) {
	counted := func(patient sim.Patient) bool {
		day := int(patient.Arrival)
		return day >= patients.From && day < patients.To && (season == nil || season.holds(day))
	}
	if !slices.ContainsFunc(patients.Patients, counted) {
		return 0, nil
	}
	h := p.alone(i, rules)
	var failure error
	meets := func(beds int) bool {
		h.Wards[0].Beds = beds
		served, err := patients.Serve(ctx, h)
		if err != nil {
			failure = err
			return true // which ends the search
		}
		waits := p.waits(served, counted)
		return !slices.ContainsFunc(p.Targets, func(t sizing.Target) bool { return *t.Measure.InWaits(&waits) > t.Most })
	}
	// The answer is seldom more than a standard deviation or two from the mean census.
	census := int(patients.Census())
	stride := int(math.Sqrt(float64(census))) + 1
	missing, enough := census, census+stride
	for ; !meets(enough); stride *= 2 {
		missing, enough = enough, enough+stride
	}
	for missing <= census && missing > 0 && meets(missing) {
		missing, enough = max(0, missing-stride), missing
	}
	fewest := missing + 1 + sort.Search(enough-missing-1, func(n int) bool { return meets(missing + 1 + n) })
	return fewest, failure
}

// alone gives all the streams one home ward, with the cleaning of specialty i's. Under a
// target on outliers they overflow by their own rules, to a ward that always has room.
// Under any other they wait for their own beds.
func (p *Plan) alone(i int, rules scenarios.Hospital) scenarios.Hospital {
	h := scenarios.Hospital{Name: rules.Name, Wards: []scenarios.HospitalWard{{Name: "home"}, {Name: "away", Beds: scenarios.MaxBeds / 2}}}
	s := p.Specialties[i]
	for _, w := range s.Homes {
		h.Wards[0].CleaningHours += rules.Wards[w].CleaningHours * float64(rules.Wards[w].Beds) / float64(s.HomeBeds)
	}
	for _, stream := range rules.Streams {
		stream.Home, stream.Overflow = []string{"home"}, []string{"away"}
		if !p.targetsOutliers() {
			stream.Overflow, stream.OverflowAfterHours, stream.OverflowRounds = nil, 0, nil
		}
		h.Streams = append(h.Streams, stream)
	}
	return h
}

// targetsOutliers reports whether a target is on the share who become outliers.
func (p Plan) targetsOutliers() bool {
	return slices.ContainsFunc(p.Targets, func(t sizing.Target) bool { return t.Measure == measure.POverflow })
}

// waits measures the counted patients. One who is placed elsewhere counts as an outlier
// and as a long wait, so that turning patients away meets no target.
func (p *Plan) waits(served cohort.Cohort, counted func(sim.Patient) bool) (w scenarios.Waits) {
	const rounding = 1e-6 // of an hour: a wait equal to the threshold is not over it
	patients := 0.0
	count := func(sum *float64, event bool) {
		if event {
			*sum++
		}
	}
	for _, patient := range served.Patients {
		if !counted(patient) {
			continue
		}
		hours := (patient.Admission - patient.Arrival) * scenarios.HoursPerDay
		patients, w.WaitHours = patients+1, w.WaitHours+hours
		count(&w.PWait, patient.Elsewhere || hours > rounding)
		count(&w.PWaitOver, patient.Elsewhere || hours > p.WaitThresholdHours+rounding)
		count(&w.PElsewhere, patient.Elsewhere)
		count(&w.POverflow, patient.Elsewhere || patient.Outlier)
	}
	for _, m := range measure.HospitalWaits {
		*m.InWaits(&w) /= patients
	}
	return w
}
