package audit

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// addPlaces counts who lies where, in a hospital's run of one replication.
func (t *Trace) addPlaces(measures, counts *scenarios.Performance) {
	days := float64(t.days)
	places := map[[2]int]scenarios.Placement{}
	taken, freed := make([][]int, len(t.Wards)), make([][]int, len(t.Wards))
	for _, p := range t.Runs[0].Patients {
		if p.Elsewhere {
			continue
		}
		key, first := [2]int{int(p.Stream), int(p.Ward)}, t.nextMark(p.Admission)
		place := places[key]
		place.AdmissionsPerDay += 1 / days
		place.InBeds += float64(t.nextMark(p.Discharge)-first) / hoursPerDay / days
		places[key] = place
		taken[p.Ward], freed[p.Ward] = append(taken[p.Ward], first), append(freed[p.Ward], t.nextMark(p.Discharge+t.Wards[p.Ward].Cleaning))
	}
	for i, w := range t.Wards {
		measures.Wards = append(measures.Wards, scenarios.WardUse{Name: w.Name, PFull: marksFull(w.Beds, taken[i], freed[i]) / hoursPerDay / days})
	}
	for i, s := range t.Streams {
		for rank, number := range slices.Concat(s.Home, s.Overflow) {
			place, outlier := places[[2]int{i, number}], direct.Indicator(rank >= len(s.Home))
			stream, ward := &measures.Streams[i], &measures.Wards[number]
			stream.InBeds, stream.Outliers = stream.InBeds+place.InBeds, stream.Outliers+outlier*place.InBeds
			ward.InBeds, ward.Outliers = ward.InBeds+place.InBeds, ward.Outliers+outlier*place.InBeds
			ward.AdmissionsPerDay, ward.OutliersPerDay = ward.AdmissionsPerDay+place.AdmissionsPerDay, ward.OutliersPerDay+outlier*place.AdmissionsPerDay
			measures.Placements = append(measures.Placements, place)
		}
		counts.Streams[i].InBeds, counts.Streams[i].Outliers = days, days
	}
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

func (t *Trace) specialties(streams []scenarios.StreamWaits, waits []sums) []scenarios.StreamWaits {
	names := lists.Unique(lists.Map(t.Streams, func(s Stream) string { return s.Specialty }))
	all, patients := make([]scenarios.StreamWaits, len(names)), make([]sums, len(names))
	for i, s := range t.Streams {
		k := slices.Index(names, s.Specialty)
		patients[k].add(waits[i])
		mean, _ := patients[k].meanAndCount()
		all[k] = scenarios.StreamWaits{Name: s.Specialty, Waits: mean.Waits,
			InBeds: all[k].InBeds + streams[i].InBeds, Outliers: all[k].Outliers + streams[i].Outliers}
	}
	return all
}
