package hospitalview

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

func (v View) record() render.Record {
	var j, busiest render.Record
	if v.Busiest != nil {
		first, last := v.seasonEnds()
		busiest = render.Record{{Key: "from", Value: first}, {Key: "to", Value: last}}
	}
	total := v.Total()
	j.Put("scenario", v.withCaveats(v.Hospital))
	j.Put("beds_today", total.HomeBeds)
	j = append(j, v.figures(total, v.Today.Use, v.today().Use)...)
	j.PutIf("replay", render.Record{{Key: "beds", Value: total.Replay}}, v.Fit != nil)
	j.Put("capacity_bound", v.Fit != nil && v.Fit.Whole.CapacityBound)
	j.Put("targets", sizingview.TargetsJSON(v.Targets))
	j.Put("default_target", v.DefaultTarget)
	j.Put("wait_threshold_hours", v.WaitThresholdHours)
	j.Put("seed", v.Seed)
	j.Put("specialties", v.specialtyRecords())
	j.Put("reallocation", v.reallocationRecord())
	j.Put("who_lies_where", v.gridRecords())
	j.Put("busiest", busiest)
	j.Put("add_beds", render.Optional(v.Changes, sizingview.HospitalsRecord))
	j.Put("fit", render.Optional(v.Fit, fitview.HospitalRecord))
	j.Put("title", render.NonZero(v.Run.Title))
	return resultjson.Result(append(j, render.List("warnings", v.Warnings())))
}

// figures are those that a specialty and the whole hospital both have.
func (v View) figures(s hospitalplan.Specialty, modelled, observed cohort.Use) render.Record {
	return render.Record{
		{Key: "beds", Value: s.Beds}, {Key: "beds_low", Value: s.Low}, {Key: "beds_high", Value: s.High},
		render.Given("replay_beds", s.Replay, s.Replay > 0), render.Given("busiest_beds", s.Busiest, s.Busiest > 0),
		{Key: "outliers", Value: modelled.Outliers}, render.Given("observed_outliers", observed.Outliers, v.Fit != nil),
		{Key: "in_beds", Value: modelled.InBeds}, render.Given("observed_in_beds", observed.InBeds, v.Fit != nil),
		{Key: "without_bed", Value: modelled.Unserved},
	}
}

func (v View) specialtyRecords() (records []render.Record) {
	for i, s := range v.Specialties {
		j := render.Record{{Key: "name", Value: s.Name}, {Key: "home_beds", Value: s.HomeBeds}}
		j = append(j, v.figures(s, v.Today.Specialties[i], v.today().Specialties[i])...)
		j.Put("reallocated_home_beds", v.homeBedsAfter(s))
		j.Put("reallocated_outliers", v.Reallocation.After.Specialties[i].Outliers)
		records = append(records, j)
	}
	return records
}

func (v View) reallocationRecord() (j render.Record) {
	r, moves := v.Reallocation, []render.Record{}
	for i, m := range r.Moves {
		moves = append(moves, render.Record{
			{Key: "from", Value: v.Hospital.Wards[m.From].Name}, {Key: "to", Value: v.Hospital.Wards[m.To].Name},
			{Key: "beds", Value: m.Beds}, {Key: "saved_so_far", Value: v.savedBy(i + 1)},
		})
	}
	j.Put("scenario", v.withCaveats(r.Hospital))
	j.Put("outliers", r.After.Outliers)
	j.Put("without_bed", r.After.Unserved)
	j.Put("saved", r.Saved)
	j.Put("saved_ci", r.SavedCI)
	j.Put("beds_moved", r.Beds())
	j.Put("move_count", len(r.Moves))
	j.Put("first_moves", r.First)
	j.Put("moves", moves)
	replay := render.Record{{Key: "outliers", Value: r.ReplayAfter}, {Key: "saved", Value: r.ReplaySaved()}, {Key: "confirms", Value: r.ReplayConfirms()}}
	return append(j, render.Given("replay", replay, !math.IsNaN(r.ReplayBefore)))
}

// gridRecords has an entry for each ward on which a specialty's patients lie.
func (v View) gridRecords() []render.Record {
	records := []render.Record{}
	for i, s := range v.Specialties {
		for w, inBeds := range v.today().Grid[i] {
			if inBeds > 0 {
				records = append(records, render.Record{
					{Key: "specialty", Value: s.Name}, {Key: "ward", Value: v.Hospital.Wards[w].Name}, {Key: "in_beds", Value: inBeds},
				})
			}
		}
	}
	return records
}
