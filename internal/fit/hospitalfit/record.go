package hospitalfit

import (
	"cmp"
	"errors"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// place is a stay's ward and specialty, as the hospital numbers them.
type place struct{ ward, specialty int }

// blank stands for an empty cell.
const blank = -1

// name gives the hospital the wards and specialties that have stays, and returns each stay's.
func (r *Result) name(e export.Export) ([]place, error) {
	wards, ofWard := inUse(e.Hospital.Wards, e.Hospital.Places, func(p export.Place) uint16 { return p.Ward })
	specialties, ofSpecialty := inUse(e.Hospital.Specialties, e.Hospital.Places, func(p export.Place) uint16 { return p.Specialty })
	r.Hospital.Wards = lists.Map(wards, func(name string) scenarios.HospitalWard { return scenarios.HospitalWard{Name: name} })
	r.Wards = lists.Map(wards, func(name string) Ward { return Ward{Name: name} })
	r.Specialties = lists.Map(specialties, func(name string) Specialty { return Specialty{Name: name} })
	places := lists.Map(e.Hospital.Places, func(p export.Place) place { return place{ofWard[p.Ward], ofSpecialty[p.Specialty]} })
	return places, r.fillBlanks(places)
}

// inUse lists the labels that some stay has, and gives each label's index in that list.
func inUse(labels []string, places []export.Place, label func(export.Place) uint16) (names []string, index []int) {
	used := make([]bool, len(labels))
	for _, p := range places {
		used[label(p)] = true
	}
	index = slices.Repeat([]int{blank}, len(labels))
	for i, name := range labels {
		if used[i] && name != export.Blank {
			index[i], names = len(names), append(names, name)
		}
	}
	return names, index
}

// fillBlanks completes a stay from the last whole row with the same ward or specialty
// (a hot deck). Leaving such stays out would lose demand, and putting them at home
// would lose their share of the outliers.
func (r *Result) fillBlanks(places []place) error {
	var last *place
	inWard, ofSpecialty := map[int]*place{}, map[int]*place{}
	remember := func(p place) {
		if p.ward != blank && p.specialty != blank {
			last, inWard[p.ward], ofSpecialty[p.specialty] = &p, &p, &p
		}
	}
	for _, p := range slices.Backward(places) { // so that the first rows have one to follow
		remember(p)
	}
	if last == nil {
		return errors.New("no stay has both a ward and a specialty; check the columns of --ward and --specialty")
	}
	for i, p := range places {
		remember(p)
		if p.ward == blank {
			places[i].ward = cmp.Or(ofSpecialty[p.specialty], last).ward
			r.BlankWards++
		}
		if p.specialty == blank {
			places[i].specialty = cmp.Or(inWard[p.ward], last).specialty
			r.BlankSpecialties++
		}
	}
	return nil
}

// record puts the stays on the simulator's clock, each in a stream of its specialty
// and, if there is one, of its kind.
func (r *Result) record(stays []export.Stay, places []place) {
	first := min(r.From, slices.MinFunc(stays, func(a, b export.Stay) int { return cmp.Compare(a.Requested, b.Requested) }).Requested.Day())
	r.Origin = first - stamp.Day(first.Weekday())
	// A stamp stands for the minute that it begins.
	clock := func(t stamp.Time) float64 { return (float64(t-r.Origin.Start()) + 0.5) / stamp.MinutesPerDay }

	overnight, sameDay := make([]int, len(r.Specialties)), make([]int, len(r.Specialties))
	_, specialty := r.Hospital.Specialties()
	for i, s := range specialty { // a specialty's overnight stream comes first
		overnight[s], sameDay[s] = slices.Index(specialty, s), i
	}
	r.Record = cohort.Cohort{From: int(r.From - r.Origin), To: int(r.To-r.Origin) + 1}
	for i, stay := range stays {
		end, stream := stay.Discharged, overnight[places[i].specialty]
		if stay.Open() {
			end = r.Whole.End
		} else if stay.Midnights() == 0 {
			stream = sameDay[places[i].specialty]
		}
		r.Record.Patients = append(r.Record.Patients, sim.Patient{
			Arrival: clock(min(stay.Requested, stay.Admitted)), Admission: clock(stay.Admitted), Discharge: clock(max(stay.Admitted, end)),
			Stream: stream, Ward: places[i].ward,
		})
	}
	slices.SortStableFunc(r.Record.Patients, func(a, b sim.Patient) int { return cmp.Compare(a.Arrival, b.Arrival) })
}

// counted reports whether a patient got a bed on one of the days that are compared.
func (r *Result) counted(p sim.Patient) bool {
	return p.Admission >= float64(r.Record.From) && p.Admission < float64(r.Record.To)
}
