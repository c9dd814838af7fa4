package fitview

import (
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// overflowsListed is how many of a specialty's wards for overflow a table names.
const overflowsListed = 3

// FitHospital is [Fit] for a hospital.
func FitHospital(r hospitalfit.Result, file, out string) Fitted {
	h, head := Hospital(r), append([]string{Match(r)}, HospitalNotes(r)...)
	d := render.Document{
		Tables:     append(rowTables(r.Whole, file), specialtyTable(r), WardTable(r)),
		Conclusion: slices.Concat([]string{whereWritten(phrase.Describe(h), out)}, head, []string{Unseen}),
		Tidy:       hospitalTidy(r),
		JSON:       resultjson.OfWard(h, HospitalRecord(r)).With("warnings", append([]string{}, HospitalWarnings(r)...)),
	}
	return Fitted{d, HospitalWarnings(r), figure.FitHospital(r), scenarioFile(r.Whole, file, head, scenarios.FormatHospital(h))}
}

func specialtyTable(r hospitalfit.Result) render.Table {
	t := render.Table{
		Title:  "Specialties: patients on an average hour",
		Header: []string{"specialty", "in beds,\nobserved", "in beds,\nmodel", "outliers,\nobserved", "outliers,\nmodel", "overflows\nafter (h)", "first to"},
	}
	patients := func(seen, model cohort.Use) []render.Cell {
		return fixed(1, seen.InBeds, model.InBeds, seen.Outliers, model.Outliers)
	}
	for i, s := range r.Specialties {
		first, _ := lists.Find(r.Hospital.Streams, func(stream scenarios.HospitalStream) bool { return stream.Specialty == s.Name })
		t.Row(s.Name, patients(r.Observed.Specialties[i], r.Modelled.Specialties[i]),
			first.OverflowAfterHours, strings.Join(lists.First(first.Overflow, overflowsListed), ", "))
	}
	t.Row("all", patients(r.Observed.Use, r.Modelled.Use))
	return t
}

// WardTable holds each ward's census against the model's.
func WardTable(r hospitalfit.Result) render.Table {
	t := render.Table{
		Title:  "Wards: patients on an average hour",
		Header: []string{"ward", "home to", "beds", "reserve", "in beds,\nobserved", "in beds,\nmodel", "census\ndistance", "note"},
		Notes:  []string{"The census distance is how many beds apart the observed and the modelled counts are, taken rank by rank."},
	}
	for i, w := range r.Wards {
		var note render.Prose
		if w.BedsGiven {
			note.Add("beds given")
		}
		if w.DayUnit {
			note.Add("day unit")
		}
		if w.PartTime {
			note.Add("part-time")
		}
		if w.Closed {
			note.Add("closed a while")
		}
		t.Row(w.Name, spelling.And(HomeTo(r.Hospital, i)), r.Hospital.Wards[i].Beds, r.Hospital.Wards[i].ReservedBeds,
			fixed(1, r.Observed.Wards[i].InBeds, r.Modelled.Wards[i].InBeds, w.Distance), strings.Join(note, ", "))
	}
	return t
}

// HomeTo lists the specialties to which a ward is home.
func HomeTo(h scenarios.Hospital, ward int) []string {
	names, of := h.Specialties()
	owners := []string{}
	for i, stream := range h.Streams {
		if slices.Contains(stream.Home, h.Wards[ward].Name) && !slices.Contains(owners, names[of[i]]) {
			owners = append(owners, names[of[i]])
		}
	}
	return owners
}

// HospitalRecord is the evidence on a fitted hospital, for JSON.
func HospitalRecord(r hospitalfit.Result) render.Record {
	j := rowsJSON(r.Whole)
	j.Put("from", r.From.String())
	j.Put("to", r.To.String())
	j = append(j, beside(r.Observed.Use, r.Modelled.Use)...)
	j.Put("waiting", r.Modelled.Unserved)
	j.Put("median_census_distance", r.MedianDistance())
	j.Put("blank_wards", r.BlankWards)
	j.Put("blank_specialties", r.BlankSpecialties)
	j.Put("specialties", specialtyRecords(r))
	j.Put("wards", wardRecords(r))
	j.Put("notes", HospitalNotes(r))
	return j
}

func specialtyRecords(r hospitalfit.Result) (records []render.Record) {
	for i, s := range r.Specialties {
		j := named(s.Name, r.Observed.Specialties[i], r.Modelled.Specialties[i])
		records = append(records, j.With("stays", s.Stays).With("small", s.Small))
	}
	return records
}

func wardRecords(r hospitalfit.Result) (records []render.Record) {
	for i, w := range r.Wards {
		ward := r.Hospital.Wards[i]
		j := named(w.Name, r.Observed.Wards[i], r.Modelled.Wards[i])
		j.Put("beds", ward.Beds)
		j.Put("reserved_beds", ward.ReservedBeds)
		j.Put("home_to", HomeTo(r.Hospital, i))
		j.Put("census_distance", w.Distance)
		j.Put("beds_given", w.BedsGiven)
		j.Put("day_unit", w.DayUnit)
		j.Put("part_time", w.PartTime)
		j.PutIf("empty_from", w.EmptyFrom.String(), w.Closed)
		j.PutIf("empty_to", w.EmptyTo.String(), w.Closed)
		records = append(records, j)
	}
	return records
}

func named(name string, observed, modelled cohort.Use) render.Record {
	return append(render.Record{{Key: "name", Value: name}}, beside(observed, modelled)...)
}

func beside(observed, modelled cohort.Use) (j render.Record) {
	j.Put("in_beds", modelled.InBeds)
	j.Put("observed_in_beds", observed.InBeds)
	j.Put("outliers", modelled.Outliers)
	j.Put("observed_outliers", observed.Outliers)
	return j
}

// hospitalTidy has a row for each ward, and then one for each specialty, which lacks a ward's last columns.
func hospitalTidy(r hospitalfit.Result) (t render.Table) {
	for _, j := range wardRecords(r) {
		t.AddRecord(append(render.Record{{Key: "kind", Value: "ward"}}, j...))
	}
	for i, s := range r.Specialties {
		t.AddRecord(append(render.Record{{Key: "kind", Value: "specialty"}},
			named(s.Name, r.Observed.Specialties[i], r.Modelled.Specialties[i])...))
	}
	return t
}
