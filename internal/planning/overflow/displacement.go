package overflow

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/scenarios"
)

// daysAYear turns rates a day into the calendar year's totals that a manager budgets in.
const daysAYear = 365

// Outliers is their mean number on the hour, in all wards together.
func Outliers(p scenarios.Performance) float64 {
	return lists.Sum(p.Wards, func(w scenarios.WardUse) float64 { return w.Outliers })
}

// Shift is the change in a year of whom a ward takes: in all, and of the outliers among them.
type Shift struct {
	Ward                                        string
	Patients, BedDays, Outliers, OutlierBedDays sizing.Estimate
}

// Displacement says where a change sends the patients.
type Displacement struct {
	// Wards are matched by name. Total is their sum, so its Patients are those no
	// longer admitted, or newly so.
	Wards []Shift
	Total Shift
	// Elsewhere is the change in the patients a year who are placed elsewhere.
	Elsewhere sizing.Estimate
}

// Displaced holds a row of a comparison against its reference. It is NaN if either has no measures.
func Displaced(o, reference sizing.Outcome) Displacement {
	d := Displacement{Total: ShiftOf(o, reference, func(string) bool { return true }), Elsewhere: o.Less(reference, elsewhereAYear)}
	names := lists.Map(slices.Concat(reference.Hospital.Wards, o.Hospital.Wards), func(w scenarios.HospitalWard) string { return w.Name })
	for _, ward := range lists.Unique(names) {
		s := ShiftOf(o, reference, func(name string) bool { return name == ward })
		s.Ward = ward
		d.Wards = append(d.Wards, s)
	}
	return d
}

// ShiftOf is that of several wards together.
func ShiftOf(o, reference sizing.Outcome, includes func(ward string) bool) Shift {
	yearly := func(daily func(scenarios.WardUse) float64) sizing.Estimate {
		return o.Less(reference, func(p scenarios.Performance) (sum float64) {
			for _, w := range p.Wards {
				if includes(w.Name) {
					sum += daysAYear * daily(w)
				}
			}
			return sum
		})
	}
	return Shift{
		Patients:       yearly(func(w scenarios.WardUse) float64 { return w.AdmissionsPerDay }),
		BedDays:        yearly(func(w scenarios.WardUse) float64 { return w.InBeds }),
		Outliers:       yearly(func(w scenarios.WardUse) float64 { return w.OutliersPerDay }),
		OutlierBedDays: yearly(func(w scenarios.WardUse) float64 { return w.Outliers }),
	}
}

// elsewhereAYear follows from the share placed elsewhere, since all the rest are admitted.
func elsewhereAYear(p scenarios.Performance) float64 {
	if p.Overall == nil || p.Overall.PElsewhere == 0 {
		return 0
	}
	admitted := lists.Sum(p.Wards, func(w scenarios.WardUse) float64 { return w.AdmissionsPerDay })
	return daysAYear * admitted * p.Overall.PElsewhere / (1 - p.Overall.PElsewhere)
}
