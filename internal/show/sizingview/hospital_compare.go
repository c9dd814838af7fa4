package sizingview

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

const (
	// leastShift is the change in a year under which a ward counts as untouched: it rounds to 0.
	leastShift = 0.5
	// A table lists the wards that change most, and a sentence names those that take most.
	listedWards, namedTakers = 7, 3
)

// Displacement gives the waits of each hospital, and a table and a paragraph for each change.
func Displacement(c sizing.Comparison) (tables []render.Table, sentences render.Prose) {
	measures := []*measure.Measure{measure.WaitHours, measure.PWaitOver, measure.POverflow} // as many as fit a terminal beside a long label
	if placesElsewhere(c.Rows...) {
		measures = []*measure.Measure{measure.PWaitOver, measure.PElsewhere, measure.POverflow}
	}
	waits := hospitalsTable(c, measures)
	waits.Title, waits.Notes = "Waits and outliers", append(waits.Notes, c.Notes...)
	tables = append(tables, waits)
	for _, o := range c.Others() {
		d := overflow.Displaced(o, c.ReferenceRow())
		tables, sentences = append(tables, shiftsTable(c, o, d)), append(sentences, displacementWords(c, o, d))
	}
	for _, o := range c.Rows {
		if !o.HasMeasures() {
			sentences.Addf(`"%s" is %s: %v.`, o.Label, o.Status.Words(), o.Failure)
		}
	}
	return tables, sentences
}

func shiftsTable(c sizing.Comparison, o sizing.Outcome, d overflow.Displacement) render.Table {
	t := render.Table{
		Title:  fmt.Sprintf(`Who takes the patients: the change in a year with "%s", from "%s"`, o.Label, c.ReferenceRow().Label),
		Header: []string{"ward", "patients", "bed-days", "outliers\nadmitted", "outliers'\nbed-days"},
		Notes:  []string{"Both had the same patients. ± is the 95% interval of the change. Untouched wards are left out."},
	}
	cell := func(e sizing.Estimate) render.Cell {
		return render.Compact(math.Round(e.Value), math.Ceil(e.HalfWidth))
	}
	add := func(name string, s overflow.Shift) {
		t.Row(name, cell(s.Patients), cell(s.BedDays), cell(s.Outliers), cell(s.OutlierBedDays))
	}
	touched := touchedWards(d)
	listed := lists.First(touched, listedWards)
	for _, s := range listed {
		add(s.Ward, s)
	}
	if len(touched) > len(listed) {
		add("other wards", overflow.ShiftOf(o, c.ReferenceRow(), func(ward string) bool {
			return !slices.ContainsFunc(listed, func(s overflow.Shift) bool { return s.Ward == ward })
		}))
	}
	add("all wards", d.Total)
	if placesElsewhere(c.Rows...) {
		t.Row("placed elsewhere", cell(d.Elsewhere))
	}
	return t
}

// touchedWards lists the wards that a change reaches, by how much it does.
func touchedWards(d overflow.Displacement) []overflow.Shift {
	size := func(s overflow.Shift) float64 {
		return max(math.Abs(s.BedDays.Value), math.Abs(s.OutlierBedDays.Value))
	}
	touched := lists.Filter(d.Wards, func(s overflow.Shift) bool { return size(s) >= leastShift })
	slices.SortStableFunc(touched, func(a, b overflow.Shift) int { return cmp.Compare(size(b), size(a)) })
	return touched
}

// shown reports whether a change stands clear of its noise and of rounding.
func shown(e sizing.Estimate) bool { return math.Abs(e.Value) > max(e.HalfWidth, leastShift) }

func gained(e sizing.Estimate) bool { return e.Value > 0 && shown(e) }

// moreOrFewer words a change in a count, as in "120 more patients".
func moreOrFewer(change float64, one, many string) string {
	n := int(math.Round(math.Abs(change)))
	direction := "more"
	if change < 0 {
		direction = "fewer"
	}
	noun := many
	if n == 1 {
		noun = one
	}
	return fmt.Sprintf("%s %s %s", render.Grouped(n), direction, noun)
}

func inAYear(patients, bedDays sizing.Estimate, noun string) string {
	return fmt.Sprintf("%s a year (%s)", moreOrFewer(patients.Value, noun, noun+"s"), moreOrFewer(bedDays.Value, "bed-day", "bed-days"))
}

func displacementWords(c sizing.Comparison, o sizing.Outcome, d overflow.Displacement) string {
	reference, outliers, waits := c.ReferenceRow(), d.Total.Outliers, c.Differences(o)[measure.PWaitOver]
	if o.DaysNeeded > 0 || reference.DaysNeeded > 0 {
		return fmt.Sprintf(`For "%s" the run is too short to trust.`, o.Label)
	}
	var words render.Prose
	change := "no change in the outliers stands clear of the noise"
	if shown(outliers) {
		change = "the hospital has " + inAYear(outliers, d.Total.OutlierBedDays, "outlier")
	}
	words.Addf(`With "%s", %s.`, o.Label, change)
	if shown(outliers) && outliers.Value < 0 && waits.Value > waits.HalfWidth {
		words.Add("But more patients go without a bed.")
	}
	words.Add(takersWords(touchedWards(d)))
	if shown(d.Elsewhere) {
		words.Addf("Each year %s placed elsewhere.", moreOrFewer(d.Elsewhere.Value, "is", "are"))
	}
	before, after := phrase.Percent(reference.Estimates[measure.PWaitOver].Value), phrase.Percent(o.Estimates[measure.PWaitOver].Value)
	words.Addf("The share with no bed within %s %s.", phrase.Amount(c.WaitThresholdHours, "hour"), GoesFrom(before, after))
	return words.Paragraph()
}

// GoesFrom words a change between two figures as they are shown.
func GoesFrom(before, after string) string {
	if before == after {
		return "stays at " + after
	}
	return "goes from " + before + " to " + after
}

// takersWords names those of the listed wards that take the most patients, if any do.
func takersWords(touched []overflow.Shift) string {
	takes := func(s overflow.Shift) bool { return gained(s.Patients) || gained(s.Outliers) }
	named := lists.Map(lists.First(lists.Filter(lists.First(touched, listedWards), takes), namedTakers), func(s overflow.Shift) string {
		if gained(s.Outliers) && !gained(sizing.Estimate{Value: s.Patients.Value - s.Outliers.Value, HalfWidth: s.Patients.HalfWidth}) {
			return s.Ward + " takes " + inAYear(s.Outliers, s.OutlierBedDays, "outlier")
		}
		return s.Ward + " takes " + inAYear(s.Patients, s.BedDays, "patient")
	})
	if len(named) == 0 {
		return ""
	}
	if lists.Count(touched, takes) > len(named) {
		named = append(named, "other wards take some too")
	}
	return "By ward, " + spelling.And(named) + "."
}

func differencesRecord(prefix string, c sizing.Comparison, o sizing.Outcome) render.Record {
	return waitsRecord(prefix, c.Differences(o), o.Less(c.ReferenceRow(), overflow.Outliers))
}

func shiftRecord(s overflow.Shift) render.Record {
	return slices.Concat(EstimateFields("patients_per_year", s.Patients), EstimateFields("bed_days_per_year", s.BedDays),
		EstimateFields("outliers_per_year", s.Outliers), EstimateFields("outlier_bed_days_per_year", s.OutlierBedDays))
}

// hospitalsTidy has a row for each ward of each hospital, which repeats the hospital's measures.
func hospitalsTidy(c sizing.Comparison) (t render.Table) {
	for _, o := range c.Rows {
		whole := slices.Concat(hospitalRecord(o), waitsRecord("", o.Estimates, o.Estimate(overflow.Outliers)),
			differencesRecord("difference_", c, o))
		for _, s := range overflow.Displaced(o, c.ReferenceRow()).Wards {
			t.AddRecord(append(whole.With("ward", s.Ward), shiftRecord(s)...))
		}
	}
	return t
}

// HospitalsRecord is the JSON of a comparison, without its version.
func HospitalsRecord(c sizing.Comparison) render.Record {
	return comparisonRecord(c, "hospitals", func(o sizing.Outcome) render.Record {
		d := overflow.Displaced(o, c.ReferenceRow())
		displaced := slices.Concat(shiftRecord(d.Total), EstimateFields("elsewhere_per_year", d.Elsewhere))
		displaced.Put("wards", lists.Map(d.Wards, func(s overflow.Shift) render.Record {
			return append(render.Record{{Key: "name", Value: s.Ward}}, shiftRecord(s)...)
		}))
		difference := render.Record{{Key: "overall", Value: differencesRecord("", c, o)}}
		return hospitalJSON(o).With("difference", difference).With("displacement", displaced)
	})
}
