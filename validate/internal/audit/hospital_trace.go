package audit

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// HospitalTrace audits one run of a hospital that starts empty. Its patients are judged
// as anyone's log is, and its measures are counted again.
type HospitalTrace struct {
	Log
	tally Tally
	keys  scenarios.Hospital
}

// NewHospitalTrace begins an audit.
func NewHospitalTrace(h scenarios.Hospital, s Settings) *HospitalTrace {
	t := &HospitalTrace{keys: h, Log: Log{Hospital: Read(h), Runs: make([]Run, 1), Rounding: timeRounding, Unit: 1, Seed: s.Seed}}
	t.Name = func(p *Patient) string { return fmt.Sprintf("patient %d", p.Name) }
	var pooled scenarios.Ward
	for _, stream := range h.Streams {
		pooled.Streams = append(pooled.Streams, stream.Stream)
	}
	for _, ward := range h.Wards {
		pooled.Beds += ward.Beds
	}
	t.tally = newTally(direct.Read(pooled), s.Days, s.ThresholdHours)
	return t
}

// Add takes the next patient. It serves as [sim.Settings.Trace].
func (t *HospitalTrace) Add(p sim.Patient) error {
	if p.Stream < 0 || p.Stream >= len(t.Streams) || !p.Elsewhere && (p.Ward < 0 || p.Ward >= len(t.Wards)) ||
		!(0 <= p.Arrival && p.Arrival < float64(t.tally.days) && 0 <= p.Admission && 0 <= p.Discharge && max(p.Admission, p.Discharge) < Never) {
		return fmt.Errorf("the trace has a patient who is not of this run: %+v", p)
	}
	run := &t.Runs[0]
	run.Patients = append(run.Patients, Patient{
		Arrival: p.Arrival, Admission: p.Admission, Discharge: p.Discharge,
		Name: uint32(len(run.Patients) + 1), Stream: int16(p.Stream), Ward: int16(max(0, p.Ward)), Elsewhere: p.Elsewhere,
	})
	p.Outlier = !p.Elsewhere && !slices.Contains(t.Streams[p.Stream].Home, p.Ward)
	t.tally.add(p, t.Wards[max(0, p.Ward)].Cleaning)
	return nil
}

// Measures is [Tally.Measures], with who lies where.
func (t *HospitalTrace) Measures() (measures, counts scenarios.Performance) {
	measures, counts = t.tally.Measures()
	days := float64(t.tally.days)
	places := map[[2]int]scenarios.Placement{}
	taken, freed := make([][]int, len(t.Wards)), make([][]int, len(t.Wards))
	for _, p := range t.Runs[0].Patients {
		if p.Elsewhere {
			continue
		}
		key, first := [2]int{int(p.Stream), int(p.Ward)}, t.tally.nextMark(p.Admission)
		place := places[key]
		place.AdmissionsPerDay += 1 / days
		place.InBeds += float64(t.tally.nextMark(p.Discharge)-first) / hoursPerDay / days
		places[key] = place
		taken[p.Ward], freed[p.Ward] = append(taken[p.Ward], first), append(freed[p.Ward], t.tally.nextMark(p.Discharge+t.Wards[p.Ward].Cleaning))
	}
	for i, w := range t.Wards {
		measures.Wards = append(measures.Wards, scenarios.WardUse{Name: w.Name, PFull: marksFull(w.Beds, taken[i], freed[i]) / hoursPerDay / days})
	}
	for i, s := range t.Streams {
		for rank, number := range slices.Concat(s.Home, s.Overflow) {
			place, outlier := places[[2]int{i, number}], indicator(rank >= len(s.Home))
			stream, ward := &measures.Streams[i], &measures.Wards[number]
			stream.InBeds, stream.Outliers = stream.InBeds+place.InBeds, stream.Outliers+outlier*place.InBeds
			ward.InBeds, ward.Outliers = ward.InBeds+place.InBeds, ward.Outliers+outlier*place.InBeds
			ward.AdmissionsPerDay, ward.OutliersPerDay = ward.AdmissionsPerDay+place.AdmissionsPerDay, ward.OutliersPerDay+outlier*place.AdmissionsPerDay
			measures.Placements = append(measures.Placements, place)
		}
		counts.Streams[i].InBeds, counts.Streams[i].Outliers = days, days
	}
	measures.Specialties = t.specialties(measures.Streams)
	return measures, counts
}

// marksFull counts the hours' starts at which every bed is taken, from the first at
// which each stay holds its bed and the first at which it does not.
func marksFull(beds int, taken, freed []int) (marks float64) {
	slices.Sort(taken)
	slices.Sort(freed)
	for i := beds - 1; beds > 0 && i < len(taken); i++ { // full from the ith admission until one more has left
		marks += float64(max(0, freed[i+1-beds]-taken[i]))
	}
	return marks
}

func (t *HospitalTrace) specialties(streams []scenarios.StreamWaits) []scenarios.StreamWaits {
	names, ofStream := t.keys.Specialties()
	all, patients := make([]scenarios.StreamWaits, len(names)), make([]arrivals, len(names))
	for i, k := range ofStream {
		patients[k].add(t.tally.byStream[i])
		all[k].Name, all[k].InBeds, all[k].Outliers = names[k], all[k].InBeds+streams[i].InBeds, all[k].Outliers+streams[i].Outliers
		all[k].Waits, _ = patients[k].meanAndCount()
	}
	return all
}
