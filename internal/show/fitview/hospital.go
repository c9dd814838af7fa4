package fitview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// overflowsListed is how many of a specialty's wards for overflow a table names.
const overflowsListed = 3

// FitHospital shows a hospital fitted to the named export. out is the scenario file, if one was written.
func FitHospital(r hospitalfit.Result, file, out string) render.Document {
	r.Whole.Ward = r.Hospital.Pooled() // which says whether same-day stays were fitted
	tables := []render.Table{fitRows(r.Whole, file)}
	if len(r.Whole.Rows.Rejected) > 0 {
		tables = append(tables, fitRejected(r.Whole.Rows.Rejected))
	}
	j := resultjson.Result(render.Record{{Key: "scenario", Value: Hospital(r)}}, HospitalRecord(r))
	j.Put("warnings", append([]string{}, HospitalWarnings(r)...))
	return render.Document{
		Tables: append(tables, specialtyTable(r), WardTable(r)),
		Conclusion: slices.Concat(
			[]string{phrase.DescribeHospital(r.Hospital) + ". " + whereWritten(out), Match(r)}, HospitalNotes(r), []string{Unseen}),
		Tidy: hospitalTidy(r),
		JSON: j,
	}
}

// HospitalScenario is the scenario file, with how it was made at its head.
func HospitalScenario(r hospitalfit.Result, file string) []byte {
	head := []string{fmt.Sprintf("Fitted by wardsim fit to %q. %s", file, strings.Join(Source(r.Whole.Source), " ")), Match(r)}
	return append([]byte(render.Comment(append(head, HospitalNotes(r)...)...)+"\n"), scenarios.FormatHospital(Hospital(r))...)
}

// streamOf is a specialty's first stream, which stands for its rules of overflow.
func streamOf(r hospitalfit.Result, specialty int) scenarios.HospitalStream {
	_, of := r.Hospital.Specialties()
	return r.Hospital.Streams[slices.Index(of, specialty)]
}

func specialtyTable(r hospitalfit.Result) render.Table {
	t := render.Table{
		Title:  "Specialties: patients on an average hour",
		Header: []string{"specialty", "in beds,\nobserved", "in beds,\nmodel", "outliers,\nobserved", "outliers,\nmodel", "overflows\nafter (h)", "first to"},
	}
	for i, s := range r.Specialties {
		seen, model, stream := r.Observed.Specialties[i], r.Modelled.Specialties[i], streamOf(r, i)
		t.Add(render.Text(s.Name), render.Fixed(seen.InBeds, 1), render.Fixed(model.InBeds, 1), render.Fixed(seen.Outliers, 1), render.Fixed(model.Outliers, 1),
			render.Number(stream.OverflowAfterHours), render.Text(strings.Join(stream.Overflow[:min(len(stream.Overflow), overflowsListed)], ", ")))
	}
	t.Add(render.Text("all"), render.Fixed(r.Observed.InBeds, 1), render.Fixed(r.Modelled.InBeds, 1), render.Fixed(r.Observed.Outliers, 1), render.Fixed(r.Modelled.Outliers, 1))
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
		ward, note := r.Hospital.Wards[i], slices.Concat(
			onlyIf(w.BedsGiven, "beds given"), onlyIf(w.DayUnit, "day unit"), onlyIf(w.PartTime, "part-time"), onlyIf(w.Closed, "closed a while"))
		t.Add(render.Text(ward.Name), render.Text(spelling.And(HomeTo(r.Hospital, i))), render.Int(ward.Beds), render.Int(ward.ReservedBeds),
			render.Fixed(r.Observed.Wards[i].InBeds, 1), render.Fixed(r.Modelled.Wards[i].InBeds, 1), render.Fixed(w.Distance, 1),
			render.Text(strings.Join(note, ", ")))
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
		j := append(render.Record{{Key: "name", Value: s.Name}}, beside(r.Observed.Specialties[i], r.Modelled.Specialties[i])...)
		j.Put("stays", s.Stays)
		j.Put("small", s.Small)
		records = append(records, j)
	}
	return records
}

func wardRecords(r hospitalfit.Result) (records []render.Record) {
	for i, w := range r.Wards {
		ward := r.Hospital.Wards[i]
		j := append(render.Record{{Key: "name", Value: ward.Name}}, beside(r.Observed.Wards[i], r.Modelled.Wards[i])...)
		j.Put("beds", ward.Beds)
		j.Put("reserved_beds", ward.ReservedBeds)
		j.Put("home_to", HomeTo(r.Hospital, i))
		j.Put("census_distance", w.Distance)
		j.Put("beds_given", w.BedsGiven)
		j.Put("day_unit", w.DayUnit)
		j.Put("part_time", w.PartTime)
		records = append(records, append(j, render.Given("empty_from", w.EmptyFrom.String(), w.Closed), render.Given("empty_to", w.EmptyTo.String(), w.Closed)))
	}
	return records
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
		name := render.Record{{Key: "kind", Value: "specialty"}, {Key: "name", Value: s.Name}}
		t.AddRecord(append(name, beside(r.Observed.Specialties[i], r.Modelled.Specialties[i])...))
	}
	return t
}
