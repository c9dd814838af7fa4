package export

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stays"
)

const (
	// MaxGroups is more than the wards of any hospital, each of which gets a plan.
	MaxGroups = 200
	// MaxLabels is the most wards, and the most specialties, in a [Hospital].
	MaxLabels = 2000
	// noGroup is for a rejected row that may be no patient's, such as a total.
	noGroup = MaxLabels
)

// Group is the rows that have one value in the column of [Options.By].
type Group struct {
	Name string
	// Export is what [Options.Where] would give for the value, unless Err says why
	// the rows cannot be used.
	Export Export
	Err    error
}

// Hospital says where each stay was spent, and under which specialty.
type Hospital struct {
	// Wards and Specialties are in order of name, and as first spelt.
	Wards, Specialties []string
	// Places has one for each of [Export.Stays].
	Places []Place
}

// Place is an index into [Hospital.Wards], and one into [Hospital.Specialties].
type Place = stays.Place

// setGroups takes the columns that part the rows. A hospital's wards are its groups.
func (t *layout) setGroups() error {
	var errs [2]error
	flag, _ := t.options.groupFlag()
	t.by, errs[0] = t.labelColumn(flag, cmp.Or(t.options.By, t.options.Ward))
	t.specialty, errs[1] = t.labelColumn("--specialty", t.options.Specialty)
	return also(errs[:]...)
}

func (r *rows) place(cells []string) (p Place) {
	p.Ward, _ = r.groups.add(cells) // readRows checks the limits
	p.Specialty, _ = r.specialties.add(cells)
	return p
}

// groupOfRejected makes no group of a row whose cell in that column may be another's.
func (r *rows) groupOfRejected(cells []string, reason Reason) uint16 {
	if number, known := r.groups.find(cells); known {
		return number
	}
	if r.options.By == "" || slices.Contains([]Reason{NoAdmission, UnreadableAdmission, Ragged, RepeatedHeader}, reason) {
		return noGroup
	}
	return r.place(cells).Ward
}

// hospital gives the places of the rows, which must have been mended.
func (r *rows) hospital(mended []stays.Row) *Hospital {
	if r.options.Ward == "" {
		return nil
	}
	wardNames, wards := r.groups.sorted()
	specialtyNames, specialties := r.specialties.sorted()
	h := &Hospital{Wards: wardNames, Specialties: specialtyNames, Places: make([]Place, len(mended))}
	for i, row := range mended {
		h.Places[i] = Place{Ward: wards[row.Ward], Specialty: specialties[row.Specialty]}
	}
	return h
}

// parts copies the rows of each group of [Options.By] into a draft of its own.
func (r *rows) parts(whole *draft) (parts []*draft) {
	if r.options.By == "" || r.by == nil { // a pair of columns may be tried before that of the groups is found
		return nil
	}
	for range r.groups.names {
		parts = append(parts, &draft{file: r, Export: Export{
			Source: whole.Source, Notes: slices.Clone(whole.Notes), Warnings: slices.Clone(whole.Warnings),
			Caveats: slices.Clone(whole.Caveats), Doubts: slices.Clone(whole.Doubts),
		}})
	}
	for _, row := range whole.rows {
		parts[row.Ward].rows = append(parts[row.Ward].rows, row)
	}
	for _, row := range whole.rejected {
		if row.group != noGroup {
			parts[row.group].rejected = append(parts[row.group].rejected, row)
		}
	}
	for _, p := range parts {
		p.Filtered = whole.Filtered + len(whole.rows) + len(whole.rejected) - len(p.rows) - len(p.rejected)
	}
	return parts
}

// split mends each group by itself.
func (r *rows) split(whole *draft) []Group {
	parts := r.parts(whole)
	if parts == nil {
		return nil
	}
	_, places := r.groups.sorted()
	all := make([]Group, len(parts))
	for i, part := range parts {
		group := Group{Name: r.groups.names[i], Err: part.mend()}
		if group.Err == nil {
			group.Export = part.Export
		}
		all[places[i]], parts[i] = group, nil
	}
	return all
}
