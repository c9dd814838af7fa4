package hospitalplan

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// rangeLevel is the upper quantile of a 95% interval.
	rangeLevel = 0.975
	// endSaving divides the cohort for an end of the range, which needs less precision than the answer.
	endSaving = 4
)

// findNeed finds the beds of specialty i by the model and, if there is an export, by replay.
func (p *planner) findNeed(i int) {
	p.modelNeed(i)
	if p.Fit == nil {
		return
	}
	need := &p.Specialties[i]
	_, specialty := p.Hospital.Specialties()
	rules := p.replayRules(p.Hospital)
	patients := p.Fit.Record.Where(func(patient sim.Patient) bool { return specialty[patient.Stream] == i }).Unwaited()
	if need.Replay = p.fewestBeds(i, rules, patients, nil); need.Replay == 0 {
		return
	}
	need.Low, need.High = min(need.Low, need.Replay), max(need.High, need.Replay)
	if p.Busiest != nil {
		need.Busiest = p.fewestBeds(i, rules, patients, p.Busiest)
	}
}

// modelNeed finds the beds of specialty i at its load, and at both ends of that load's interval.
func (p *planner) modelNeed(i int) {
	need := &p.Specialties[i]
	own := p.ownPatients(i, 1)
	patients := p.draw(own, p.cohortSize, needStream)
	need.Beds = max(1, p.fewestBeds(i, own, patients, nil))
	if p.Fit == nil && p.Busiest != nil {
		need.Busiest = p.fewestBeds(i, own, patients, p.Busiest)
	}
	loadError := math.Sqrt(2 / float64(p.cohortSize)) // the cohort's own, with geometric stays
	if p.Fit != nil {
		loadError = math.Hypot(loadError, p.Fit.Specialties[i].LoadError)
	}
	reach := math.Exp(distuv.UnitNormal.Quantile(rangeLevel) * loadError)
	bedsAt := func(demand float64) int {
		return max(1, p.fewestBeds(i, own, p.draw(p.ownPatients(i, demand), p.cohortSize/endSaving, needStream), nil))
	}
	lighter, heavier := bedsAt(1/reach), bedsAt(reach)
	need.Low, need.High = min(need.Beds, lighter, heavier), max(need.Beds, lighter, heavier)
}

// ownPatients is the hospital with the streams of specialty i alone, and a factor on their arrivals.
func (p *Plan) ownPatients(i int, demand float64) scenarios.Hospital {
	_, specialty := p.Hospital.Specialties()
	own := p.Hospital
	own.Streams = nil
	for j, stream := range p.Hospital.Streams {
		if specialty[j] == i {
			stream.ArrivalsPerDay *= demand
			own.Streams = append(own.Streams, stream)
		}
	}
	return own
}

// fewestBeds is the least number of its own with which specialty i meets the targets for
// the patients who came in a season, or on any day if that is nil. It is 0 if none came.
func (p *planner) fewestBeds(i int, rules scenarios.Hospital, patients cohort.Cohort, season *Season) int {
	counted := func(patient sim.Patient) bool {
		day := int(patient.Arrival)
		return day >= patients.From && day < patients.To && (season == nil || season.holds(day))
	}
	if !slices.ContainsFunc(patients.Patients, counted) {
		return 0
	}
	h := p.alone(i, rules)
	return replay.Fewest(int(patients.Census()), func(beds int) bool {
		h.Wards[0].Beds = beds
		tally := replay.Tally{ThresholdHours: p.WaitThresholdHours}
		for _, patient := range p.serve(patients, h).Patients {
			if counted(patient) { // one who is placed elsewhere counts as an outlier too
				tally.Add((patient.Admission-patient.Arrival)*scenarios.HoursPerDay, patient.Elsewhere, patient.Elsewhere || patient.Outlier)
			}
		}
		return p.Targets.MetBy(tally.Waits()) || p.ctx.Err() != nil
	})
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
		if !p.Targets.On(measure.POverflow) {
			stream.Overflow, stream.OverflowAfterHours, stream.OverflowRounds = nil, 0, nil
		}
		h.Streams = append(h.Streams, stream)
	}
	return h
}
