package overflow

import (
	"context"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// daysAYear turns rates a day into the calendar year's totals that a manager budgets in.
const daysAYear = 365

// Comparison sets hospitals side by side.
type Comparison struct {
	sizing.Basis
	Rows []Outcome
	// Reference is the row from which changes are taken: the first that has measures,
	// or −1 if none has.
	Reference int
	// Notes are those of the variants, each given once.
	Notes []string
}

// Compare simulates the variants of [whatif.HospitalVariants] on the same patients.
// One that is overloaded is a row without measures.
func Compare(ctx context.Context, variants []whatif.Variant, s sizing.Settings) (Comparison, error) {
	basis, run, err := basisOf(s)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Basis: basis}
	for _, v := range variants {
		c.Rows = append(c.Rows, Outcome{Label: v.Label, Hospital: *v.Hospital})
		for _, note := range v.Notes {
			if !slices.Contains(c.Notes, note) {
				c.Notes = append(c.Notes, note)
			}
		}
	}
	err = simulateTogether(ctx, c.Rows, run, s.Progress)
	c.Reference = slices.IndexFunc(c.Rows, func(o Outcome) bool { return o.Status == sizing.Computed })
	return c, err
}

// Changed lists the rows that have a change from the reference.
func (c Comparison) Changed() []Outcome {
	return slices.DeleteFunc(slices.Clone(c.Rows[c.Reference+1:]), func(o Outcome) bool { return o.Status != sizing.Computed })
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

// Displacement holds a row against the reference. It is NaN if either has no measures.
func (c Comparison) Displacement(o Outcome) Displacement {
	reference := c.Rows[max(c.Reference, 0)]
	d := Displacement{Total: c.Shift(o, func(string) bool { return true }), Elsewhere: o.Less(reference, elsewhereAYear)}
	for _, ward := range slices.Concat(reference.Hospital.Wards, o.Hospital.Wards) {
		if !slices.ContainsFunc(d.Wards, func(s Shift) bool { return s.Ward == ward.Name }) {
			s := c.Shift(o, func(name string) bool { return name == ward.Name })
			s.Ward = ward.Name
			d.Wards = append(d.Wards, s)
		}
	}
	return d
}

// Shift is that of several wards together.
func (c Comparison) Shift(o Outcome, includes func(ward string) bool) Shift {
	yearly := func(daily func(scenarios.WardUse) float64) sizing.Estimate {
		return o.Less(c.Rows[max(c.Reference, 0)], func(p scenarios.Performance) (sum float64) {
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
	admitted := 0.0
	for _, w := range p.Wards {
		admitted += w.AdmissionsPerDay
	}
	return daysAYear * admitted * p.Overall.PElsewhere / (1 - p.Overall.PElsewhere)
}
