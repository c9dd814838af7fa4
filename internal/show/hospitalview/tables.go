package hospitalview

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// specialtyTable leaves out the columns that this plan cannot fill.
func (v View) specialtyTable() render.Table {
	t := render.Table{Header: []string{"specialty", "beds\ntoday", "outliers\ntoday", "beds\nneeded", "range", "replay", "busiest\n3 months"}}
	add := func(name string, s hospitalplan.Specialty, use cohort.Use) {
		t.Row(name, s.HomeBeds, render.Fixed(use.Outliers, 1), s.Beds, bedRange(s), render.NonZero(s.Replay), render.NonZero(s.Busiest))
	}
	for i, s := range v.Specialties {
		add(s.Name, s, v.today().Specialties[i])
	}
	add("all", v.Total(), v.today().Use)
	t.DropBlank("replay", "busiest\n3 months")
	if v.Fit != nil {
		t.Notes.Add("The replay is the beds with which the export's own patients meet the target, with no model.")
	}
	switch {
	case v.Busiest != nil:
		byReplay := ""
		if v.Fit != nil {
			byReplay = " Their beds are by replay too."
		}
		t.Notes.Addf("The hospital's busiest three months are %s.%s", v.season(), byReplay)
	case v.Fit != nil:
		t.Notes.Add("The period is too short to pick out its busiest three months.")
	default:
		t.Notes.Add("The scenario has no seasons, so no three months are busier than the year.")
	}
	if v.Fit != nil && slices.ContainsFunc(v.Fit.Wards, func(w hospitalfit.Ward) bool { return w.DayUnit }) {
		t.Notes.Add("Day units count among a specialty's beds, and their patients in what it needs.")
	}
	if lists.Sum(v.Specialties, func(s hospitalplan.Specialty) int { return s.HomeBeds }) != v.Total().HomeBeds {
		t.Notes.Add("A ward's beds count for each specialty that is at home on it, and once in all.")
	}
	return t
}

// moveTable has the first so many moves.
func (v View) moveTable(moves int) render.Table {
	all := v.Reallocation.Moves
	t := render.Table{Title: "The same beds, better shared", Header: []string{"move", "beds", "from", "to", "outliers saved\nso far"}}
	if moves < len(all) {
		t.Title += ": what brings most of the gain"
	}
	for i, m := range all[:moves] {
		t.Row(i+1, m.Beds, v.wardLabel(m.From), v.wardLabel(m.To), render.Fixed(v.savedBy(i+1), 1))
	}
	return t
}

// wardLabel names a ward with the specialties whose beds it holds.
func (v View) wardLabel(w int) string {
	name := v.Hospital.Wards[w].Name
	owners := cmp.Or(spelling.And(fitview.HomeTo(v.Hospital, w)), "no specialty")
	if owners == name {
		return name
	}
	return owners + " (" + name + ")"
}

// leastShown patients on a ward round to 0.1.
const leastShown = 0.05

// wardsOf lists where a specialty's patients lie, the fullest ward first.
func (v View) wardsOf(i int) (wards []int) {
	inBeds := v.today().Grid[i]
	for w, n := range inBeds {
		if n >= leastShown {
			wards = append(wards, w)
		}
	}
	slices.SortStableFunc(wards, func(a, b int) int { return cmp.Compare(inBeds[b], inBeds[a]) })
	return wards
}
