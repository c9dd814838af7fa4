package hospitalview

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// specialtyTable leaves out the columns that this plan cannot fill.
func (v View) specialtyTable() render.Table {
	t := render.Table{Header: []string{"specialty", "beds\ntoday", "outliers\ntoday", "beds\nneeded", "range"}}
	if v.Fit != nil {
		t.Header = append(t.Header, "replay")
		t.Notes = append(t.Notes, "The replay is the beds with which the export's own patients meet the target, with no model.")
	}
	switch {
	case v.Busiest != nil:
		t.Header = append(t.Header, "busiest\n3 months")
		t.Notes = append(t.Notes, "The hospital's busiest three months are "+v.season()+".")
		if v.Fit != nil {
			t.Notes[1] += " Their beds are by replay too."
		}
	case v.Fit != nil:
		t.Notes = append(t.Notes, "The period is too short to pick out its busiest three months.")
	default:
		t.Notes = append(t.Notes, "The scenario has no seasons, so no three months are busier than the year.")
	}
	add := func(s hospitalplan.Specialty, outliers float64) {
		row := []render.Cell{render.Text(s.Name), render.Int(s.HomeBeds), render.Fixed(outliers, 1), render.Int(s.Beds), render.Text(bedRange(s))}
		if v.Fit != nil {
			row = append(row, bedsIfAny(s.Replay))
		}
		if v.Busiest != nil {
			row = append(row, bedsIfAny(s.Busiest))
		}
		t.Add(row...)
	}
	homeBeds := 0
	for i, s := range v.Specialties {
		add(s, v.today().Specialties[i].Outliers)
		homeBeds += s.HomeBeds
	}
	total := v.Total()
	total.Name = "all"
	add(total, v.today().Outliers)
	if v.Fit != nil && slices.ContainsFunc(v.Fit.Wards, func(w hospitalfit.Ward) bool { return w.DayUnit }) {
		t.Notes = append(t.Notes, "Day units count among a specialty's beds, and their patients in what it needs.")
	}
	if homeBeds != total.HomeBeds {
		t.Notes = append(t.Notes, "A ward's beds count for each specialty that is at home on it, and once in all.")
	}
	return t
}

func bedsIfAny(beds int) render.Cell {
	if beds == 0 {
		return render.Cell{}
	}
	return render.Int(beds)
}

// moveTable has the first so many moves.
func (v View) moveTable(moves int) render.Table {
	all := v.Reallocation.Moves
	t := render.Table{Title: "The same beds, better shared", Header: []string{"move", "beds", "from", "to", "outliers saved\nso far"}}
	if moves < len(all) {
		t.Title += ": what brings most of the gain"
	}
	for i, m := range all[:moves] {
		t.Add(render.Int(i+1), render.Int(m.Beds), render.Text(v.wardLabel(m.From)), render.Text(v.wardLabel(m.To)), render.Fixed(v.savedBy(i+1), 1))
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
