package sizingview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

const (
	// leastShift is the change in a year under which a ward counts as untouched: it rounds to 0.
	leastShift = 0.5
	// A table lists the wards that change most, and a sentence names those that take most.
	listedWards, namedTakers = 7, 3
)

// CompareHospitals sets hospitals side by side, and shows who takes the displaced patients.
func CompareHospitals(c overflow.Comparison) render.Document {
	tables, sentences := Displacement(c)
	return render.Document{Tables: tables, Conclusion: sentences, Tidy: hospitalsTidy(c), JSON: resultjson.Result(HospitalsRecord(c))}
}

// HospitalsWarnings are for standard error.
func HospitalsWarnings(c overflow.Comparison) []string { return hospitalWarnings(c.Rows) }

// Displacement gives the waits of each hospital, and a table and a paragraph for each change.
func Displacement(c overflow.Comparison) (tables []render.Table, sentences []string) {
	waits := hospitalsTable(c.Basis, c.Rows, hospitalMeasures(c.Rows))
	waits.Title, waits.Notes = "Waits and outliers", append(waits.Notes, c.Notes...)
	tables = append(tables, waits)
	for _, o := range c.Changed() {
		d := c.Displacement(o)
		tables, sentences = append(tables, shiftsTable(c, o, d)), append(sentences, displacementWords(c, o, d))
	}
	for _, o := range c.Rows {
		if o.Status != sizing.Computed {
			sentences = append(sentences, fmt.Sprintf(`"%s" is %s: %v.`, o.Label, o.Status.Words(), o.Failure))
		}
	}
	return tables, sentences
}

func shiftsTable(c overflow.Comparison, o overflow.Outcome, d overflow.Displacement) render.Table {
	t := render.Table{
		Title:  fmt.Sprintf(`Who takes the patients: the change in a year with "%s", from "%s"`, o.Label, c.Rows[c.Reference].Label),
		Header: []string{"ward", "patients", "bed-days", "outliers\nadmitted", "outliers'\nbed-days"},
		Notes:  []string{"Both had the same patients. ± is the 95% interval of the change. Untouched wards are left out."},
	}
	cell := func(e sizing.Estimate) render.Cell {
		return render.Compact(math.Round(e.Value), math.Ceil(e.HalfWidth))
	}
	add := func(name string, s overflow.Shift) {
		t.Add(render.Text(name), cell(s.Patients), cell(s.BedDays), cell(s.Outliers), cell(s.OutlierBedDays))
	}
	touched := touchedWards(d)
	listed := touched[:min(len(touched), listedWards)]
	for _, s := range listed {
		add(s.Ward, s)
	}
	if len(touched) > len(listed) {
		add("other wards", c.Shift(o, func(ward string) bool {
			return !slices.ContainsFunc(listed, func(s overflow.Shift) bool { return s.Ward == ward })
		}))
	}
	add("all wards", d.Total)
	if placesElsewhere(pooled(c.Rows)...) {
		t.Add(render.Text("placed elsewhere"), cell(d.Elsewhere))
	}
	return t
}

// touchedWards lists the wards that a change reaches, by how much it does.
func touchedWards(d overflow.Displacement) []overflow.Shift {
	size := func(s overflow.Shift) float64 {
		return max(math.Abs(s.BedDays.Value), math.Abs(s.OutlierBedDays.Value))
	}
	touched := slices.DeleteFunc(slices.Clone(d.Wards), func(s overflow.Shift) bool { return size(s) < leastShift })
	slices.SortStableFunc(touched, func(a, b overflow.Shift) int { return cmp.Compare(size(b), size(a)) })
	return touched
}

// shown reports whether a change stands clear of its noise and of rounding.
func shown(e sizing.Estimate) bool { return math.Abs(e.Value) > max(e.HalfWidth, leastShift) }

func gained(e sizing.Estimate) bool { return e.Value > 0 && shown(e) }

// moreOrFewer words a change in a count, as in "120 more patients".
func moreOrFewer(e sizing.Estimate, one, many string) string {
	n, way := int(math.Round(math.Abs(e.Value))), "more"
	if e.Value < 0 {
		way = "fewer"
	}
	if n == 1 {
		many = one
	}
	return fmt.Sprintf("%s %s %s", render.Grouped(n), way, many)
}

func displacementWords(c overflow.Comparison, o overflow.Outcome, d overflow.Displacement) string {
	reference := c.Rows[c.Reference]
	if o.Run.DaysNeeded > 0 || reference.Run.DaysNeeded > 0 {
		return fmt.Sprintf(`For "%s" the run is too short to trust.`, o.Label)
	}
	inAYear := func(patients, bedDays sizing.Estimate, one, many string) string {
		return fmt.Sprintf("%s a year (%s)", moreOrFewer(patients, one, many), moreOrFewer(bedDays, "bed-day", "bed-days"))
	}
	outliers := "no change in the outliers stands clear of the noise"
	if shown(d.Total.Outliers) {
		outliers = "the hospital has " + inAYear(d.Total.Outliers, d.Total.OutlierBedDays, "outlier", "outliers")
	}
	words := []string{fmt.Sprintf(`With "%s", %s.`, o.Label, outliers)}
	if waits := o.Less(reference, measure.PWaitOver.Of); shown(d.Total.Outliers) && d.Total.Outliers.Value < 0 && waits.Value > waits.HalfWidth {
		words = append(words, "But more patients go without a bed.")
	}
	touched := touchedWards(d)
	takesNone := func(s overflow.Shift) bool { return !gained(s.Patients) && !gained(s.Outliers) }
	takers := slices.DeleteFunc(slices.Clone(touched[:min(len(touched), listedWards)]), takesNone)
	if len(takers) > 0 {
		named := phrase.Mapped(takers[:min(len(takers), namedTakers)], func(s overflow.Shift) string {
			if gained(s.Outliers) && !gained(sizing.Estimate{Value: s.Patients.Value - s.Outliers.Value, HalfWidth: s.Patients.HalfWidth}) {
				return s.Ward + " takes " + inAYear(s.Outliers, s.OutlierBedDays, "outlier", "outliers")
			}
			return s.Ward + " takes " + inAYear(s.Patients, s.BedDays, "patient", "patients")
		})
		if len(slices.DeleteFunc(touched, takesNone)) > len(named) {
			named = append(named, "other wards take some too")
		}
		words = append(words, "Ward "+spelling.And(named)+".")
	}
	if shown(d.Elsewhere) {
		words = append(words, fmt.Sprintf("Each year %s placed elsewhere.", moreOrFewer(d.Elsewhere, "is", "are")))
	}
	before, after := phrase.Percent(reference.Measure(measure.PWaitOver).Value), phrase.Percent(o.Measure(measure.PWaitOver).Value)
	change := fmt.Sprintf("goes from %s to %s", before, after)
	if before == after {
		change = "stays at " + after
	}
	return strings.Join(append(words, fmt.Sprintf("The share with no bed within %s %s.", phrase.Amount(c.WaitThresholdHours, "hour"), change)), " ")
}

func differencesRecord(prefix string, c overflow.Comparison, o overflow.Outcome) render.Record {
	reference := c.Rows[max(c.Reference, 0)]
	return waitsRecord(prefix, func(m *measure.Measure) sizing.Estimate { return o.Less(reference, m.Of) }, o.Less(reference, overflow.Outliers))
}

func shiftRecord(s overflow.Shift) render.Record {
	return slices.Concat(estimateFields("patients_per_year", s.Patients), estimateFields("bed_days_per_year", s.BedDays),
		estimateFields("outliers_per_year", s.Outliers), estimateFields("outlier_bed_days_per_year", s.OutlierBedDays))
}

// hospitalsTidy has a row for each ward of each hospital, which repeats the hospital's measures.
func hospitalsTidy(c overflow.Comparison) (t render.Table) {
	for _, o := range c.Rows {
		whole := slices.Concat(hospitalRecord(o), waitsRecord("", o.Measure, o.Estimate(overflow.Outliers)), differencesRecord("difference_", c, o))
		for _, s := range c.Displacement(o).Wards {
			t.AddRecord(slices.Concat(whole, render.Record{{Key: "ward", Value: s.Ward}}, shiftRecord(s)))
		}
	}
	return t
}

// HospitalsRecord is the JSON of a comparison, without its version.
func HospitalsRecord(c overflow.Comparison) render.Record {
	r := append(basisJSON(c.Basis), render.Given("reference", c.Reference, c.Reference >= 0))
	r.Put("hospitals", phrase.Mapped(c.Rows, func(o overflow.Outcome) render.Record {
		d := c.Displacement(o)
		displaced := slices.Concat(shiftRecord(d.Total), estimateFields("elsewhere_per_year", d.Elsewhere))
		displaced.Put("wards", phrase.Mapped(d.Wards, func(s overflow.Shift) render.Record {
			return append(render.Record{{Key: "name", Value: s.Ward}}, shiftRecord(s)...)
		}))
		hospital := hospitalJSON(o)
		hospital.Put("difference", render.Record{{Key: "overall", Value: differencesRecord("", c, o)}})
		hospital.Put("displacement", displaced)
		return hospital
	}))
	return append(r, render.List("notes", c.Notes), render.List("warnings", append(caveats(pooled(c.Rows)...), HospitalsWarnings(c)...)))
}
