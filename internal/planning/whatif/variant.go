package whatif

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// MaxWards is the most wards in one comparison. A larger study is a sweep.
const MaxWards = 200

// Changes lists what to try on each scenario.
type Changes struct {
	AddBeds []int
	// WardBeds has further changes of beds, each of one part or several.
	WardBeds [][]WardBeds
	// ShiftHours moves the discharge profile. Negative is earlier in the day.
	ShiftHours []float64
	// DemandPercent is added to the arrival rate: 10 is a tenth more.
	DemandPercent []float64
	// StayDays is added to the mean stay.
	StayDays []float64
	// StayPercent is added to each stream's mean stay.
	StayPercent []float64
	// Weekends tries [WeekendDischarges].
	Weekends bool
	// Combine tries changes of different kinds together, as well as one at a time.
	Combine bool
}

// Empty reports whether no change is listed, not even one of zero.
func (c Changes) Empty() bool {
	return len(c.AddBeds)+len(c.WardBeds)+len(c.ShiftHours)+len(c.DemandPercent)+len(c.StayDays)+len(c.StayPercent) == 0 && !c.Weekends
}

// Variant is a scenario with none, one or several changes made to it.
type Variant struct {
	// Label tells it from the other variants, in words.
	Label string
	Ward  scenarios.Ward
	// Hospital is set in the variants of a hospital. Ward is then its beds, pooled.
	Hospital *scenarios.Hospital
	// Notes say where the ward differs from what a change's words suggest.
	Notes []string

	changes []string
}

// VariantOf is a ward or a hospital as it is.
func VariantOf(label string, s scenarios.Scenario) Variant {
	if h, ok := s.(scenarios.Hospital); ok {
		return Variant{Label: label, Ward: h.Pooled(), Hospital: &h}
	}
	return Variant{Label: label, Ward: s.(scenarios.Ward)}
}

// Variants returns each of some wards, or of some hospitals, followed by its changed forms.
// These may be overloaded, but a change that leaves no possible ward is an error. So is one
// that applies to no scenario; if it applies to some, the others get a note.
func Variants[S scenarios.Scenario](given []S, c Changes) ([]Variant, error) {
	wards := lists.Map(given, func(s S) Variant { return VariantOf("", s) })
	hospital, hasHospital := lists.Find(wards, func(v Variant) bool { return v.Hospital != nil })
	if lone, hasLone := lists.Find(wards, func(v Variant) bool { return v.Hospital == nil }); hasHospital && hasLone {
		return nil, fmt.Errorf("%s is a hospital and %s is one ward; compare them apart, or write the ward with the key wards",
			hospital.Ward.Name, lone.Ward.Name)
	}
	kinds := c.byKind()
	if count := float64(len(wards)) * variantsOfEach(kinds, c.Combine); count > MaxWards {
		return nil, fmt.Errorf("that makes %.0f wards to compare, and the limit is %d; list fewer changes, or use sweep", count, MaxWards)
	}
	var all []Variant
	skips := map[string]int{} // by the words of a change
	for i, v := range wards {
		family, name := []Variant{v}, v.Ward.Name
		if lists.Count(wards, func(other Variant) bool { return other.Ward.Name == name }) > 1 { // as edited copies of one file have
			name += fmt.Sprintf(" (%d)", i+1)
		}
		for _, kind := range kinds {
			parents := family[:1]
			if c.Combine {
				parents = family
			}
			for _, change := range kind {
				changed, err := withChange(parents, change)
				if skip, ok := errors.AsType[*NotApplicableError](err); ok && skips[change.Words] < len(wards)-1 {
					skips[change.Words]++
					family[0].Notes = append(family[0].Notes, fmt.Sprintf("%s is not tried with %s: %s.", name, change.Words, skip.Reason))
				} else if err != nil {
					return nil, fmt.Errorf("%s: with %s: %w", name, change.Words, err)
				}
				family = append(family, changed...)
			}
		}
		all = append(all, labelled(family, name, len(wards) > 1)...)
	}
	return all, nil
}

// labelled names each variant by its changes, and by its scenario if that is needed.
func labelled(family []Variant, name string, several bool) []Variant {
	for i, v := range family {
		words := v.changes
		if len(words) == 0 || several {
			words = slices.Concat([]string{name}, words)
		}
		family[i].Label = strings.Join(words, ", ")
	}
	return family
}

func variantsOfEach(kinds [][]Change, combine bool) float64 {
	count := 1.0
	for _, kind := range kinds {
		if combine {
			count *= float64(1 + len(kind))
		} else {
			count += float64(len(kind))
		}
	}
	return count
}

func withChange(parents []Variant, c Change) (changed []Variant, _ error) {
	for _, v := range parents {
		var notes []string
		var err error
		if v.Hospital == nil {
			v.Ward, notes, err = c.Apply(v.Ward)
		} else {
			h := v.Hospital.Clone()
			notes, err = c.applyToHospital(h)
			v.Ward, v.Hospital = h.Pooled(), &h
		}
		if err != nil {
			return nil, err
		}
		v.Notes, v.changes = slices.Concat(v.Notes, notes), slices.Concat(v.changes, []string{c.Words})
		changed = append(changed, v)
	}
	return changed, nil
}

func (c Changes) byKind() [][]Change {
	scaleStays := func(percent float64) Change { return ScaleStays(1 + percent/100) }
	kinds := [][]Change{
		append(changesOf(c.AddBeds, AddBeds), lists.Map(c.WardBeds, ChangeBeds)...),
		changesOf(c.ShiftHours, ShiftDischarges),
		changesOf(c.DemandPercent, func(percent float64) Change { return ScaleDemand(1 + percent/100) }),
		append(changesOf(c.StayDays, ChangeStay), changesOf(c.StayPercent, scaleStays)...),
	}
	if c.Weekends {
		kinds = append(kinds, []Change{WeekendDischarges()})
	}
	return kinds
}

// changesOf leaves out repeats, and zero, which is the scenario itself.
func changesOf[T int | float64](amounts []T, by func(T) Change) []Change {
	return lists.Map(lists.Filter(lists.Unique(amounts), func(amount T) bool { return amount != 0 }), by)
}
