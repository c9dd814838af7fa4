package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// MaxWards is the most wards in one comparison. A larger study is a sweep.
const MaxWards = 200

// Changes lists what to try on each scenario.
type Changes struct {
	AddBeds []int
	// ShiftHours moves the discharge profile. Negative is earlier in the day.
	ShiftHours []float64
	// DemandPercent is added to the arrival rate: 10 is a tenth more.
	DemandPercent []float64
	// StayDays is added to the mean stay.
	StayDays []float64
	// Combine tries changes of different kinds together, as well as one at a time.
	Combine bool
}

// Empty reports whether no change is listed, not even one of zero.
func (c Changes) Empty() bool {
	return len(c.AddBeds)+len(c.ShiftHours)+len(c.DemandPercent)+len(c.StayDays) == 0
}

// Variant is a scenario with none, one or several changes made to it.
type Variant struct {
	// Label tells it from the other variants, in words.
	Label string
	Ward  scenarios.Ward
	// Notes say where the ward differs from what a change's words suggest.
	Notes []string

	changes []string
}

// change is one thing to try. apply may return a note for the reader.
type change struct {
	words string
	apply func(*scenarios.Ward) (note string, err error)
}

// Variants returns each scenario, followed by its changed forms. These may be
// overloaded, but a change that leaves no possible ward is an error.
func Variants(wards []scenarios.Ward, c Changes) ([]Variant, error) {
	kinds := c.byKind()
	if count := float64(len(wards)) * variantsOfEach(kinds, c.Combine); count > MaxWards {
		return nil, fmt.Errorf("that makes %.0f wards to compare, and the limit is %d; list fewer changes, or use sweep", count, MaxWards)
	}
	var all []Variant
	for i, name := range distinctNames(wards) {
		family, err := vary(wards[i], kinds, c.Combine)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, v := range family {
			words := v.changes
			if len(words) == 0 || len(wards) > 1 {
				words = slices.Concat([]string{name}, words)
			}
			v.Label = strings.Join(words, ", ")
			all = append(all, v)
		}
	}
	return all, nil
}

func variantsOfEach(kinds [][]change, combine bool) float64 {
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

func vary(w scenarios.Ward, kinds [][]change, combine bool) ([]Variant, error) {
	family := []Variant{{Ward: w}}
	for _, kind := range kinds {
		parents := family[:1]
		if combine {
			parents = family
		}
		for _, c := range kind {
			for _, parent := range parents {
				v, err := parent.with(c)
				if err != nil {
					return nil, fmt.Errorf("with %s: %w", c.words, err)
				}
				family = append(family, v)
			}
		}
	}
	return family, nil
}

func (v Variant) with(c change) (Variant, error) {
	note, err := c.apply(&v.Ward)
	if err != nil {
		return Variant{}, err
	}
	v.changes = slices.Concat(v.changes, []string{c.words})
	if note != "" {
		v.Notes = slices.Concat(v.Notes, []string{note})
	}
	return v, v.Ward.CheckValues()
}

// distinctNames numbers the wards that share a name, as edited copies of one file do.
func distinctNames(wards []scenarios.Ward) []string {
	uses := map[string]int{}
	for _, w := range wards {
		uses[w.Name]++
	}
	names := make([]string, len(wards))
	for i, w := range wards {
		names[i] = w.Name
		if uses[w.Name] > 1 {
			names[i] = fmt.Sprintf("%s (%d)", w.Name, i+1)
		}
	}
	return names
}

func (c Changes) byKind() [][]change {
	return [][]change{
		changesOf(c.AddBeds, addBeds),
		changesOf(c.ShiftHours, shiftDischarges),
		changesOf(c.DemandPercent, changeDemand),
		changesOf(c.StayDays, changeStay),
	}
}

// changesOf leaves out repeats, and zero, which is the scenario itself.
func changesOf[T int | float64](amounts []T, by func(T) change) []change {
	var changes []change
	seen := map[T]bool{0: true}
	for _, amount := range amounts {
		if !seen[amount] {
			seen[amount] = true
			changes = append(changes, by(amount))
		}
	}
	return changes
}

func addBeds(beds int) change {
	words := amount(float64(beds), "more bed", "more beds")
	if beds < 0 {
		words = amount(float64(beds), "bed fewer", "beds fewer")
	}
	return change{words, func(w *scenarios.Ward) (string, error) {
		w.Beds += beds
		return "", nil
	}}
}

func changeDemand(percent float64) change {
	return change{fmt.Sprintf("demand %+g%%", percent), func(w *scenarios.Ward) (string, error) {
		w.ArrivalsPerDay *= 1 + percent/100
		return "", nil
	}}
}

// amount writes the size of x, whatever its sign, before the words that suit it.
func amount(x float64, one, many string) string {
	if math.Abs(x) == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%.8g %s", math.Abs(x), many)
}

// direction picks the word for the sign of x.
func direction(x float64, negative, positive string) string {
	if x < 0 {
		return negative
	}
	return positive
}
