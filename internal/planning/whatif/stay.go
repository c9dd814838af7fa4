package whatif

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/root"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// stayRounding is how far under the shortest mean stay rounding may leave one that
// is meant to equal it, as in 5.3 − 4.3.
const stayRounding = 1e-9

const (
	stretchNote    = "To change the mean of los_weights, the nights after each patient's first are stretched or shrunk in proportion."
	sdNote         = "The SD of a stay changes with it: in proportion to its hours, or to its nights after the first."
	proportionNote = "To change the mean stay over all patients, each stream's is changed by the same share."
	oneNightNote   = "No mean stay in midnights is taken under 1."
)

// ScaleStays multiplies the mean stay of every stream, but leaves each stay in
// midnights at least one.
func ScaleStays(factor float64) Change {
	words := fmt.Sprintf("stays %.8g%% %s", 100*math.Abs(factor-1), direction(factor-1, "shorter", "longer"))
	return Change{Words: words, apply: func(streams []scenarios.Stream) ([]string, error) {
		return setStays(streams, func(s scenarios.Stream) float64 { return factor * s.MeanStayDays() })
	}}
}

// ChangeStay adds days to the mean stay of all who arrive.
func ChangeStay(days float64) Change {
	words := "stays " + amount(days, "day", "days") + direction(days, " shorter", " longer")
	return Change{Words: words, apply: func(streams []scenarios.Stream) ([]string, error) {
		w := scenarios.Ward{Streams: streams}
		meanAt := func(factor float64) float64 {
			load := func(s scenarios.Stream) float64 {
				return s.ArrivalsPerDay * max(factor*s.MeanStayDays(), shortestMeanDays(s))
			}
			return lists.Sum(streams, load) / w.TotalArrivalsPerDay()
		}
		before := totals.MeanStayDays(w)
		after, shortest := before+days, meanAt(0)
		switch {
		case after >= shortest-stayRounding && after > 0:
		case streams[0].InHours() || len(streams) > 1:
			return nil, fmt.Errorf("the mean stay would be %.6g days, but no stay can vanish, and one in midnights lasts at least one; "+
				"take off less than %.6g days", after, before-shortest)
		default:
			return nil, fmt.Errorf("the mean stay would be %.6g, but every stay lasts at least one midnight; take off at most %.6g days",
				after, before-shortest)
		}
		if len(streams) == 1 {
			return setStays(streams, func(scenarios.Stream) float64 { return after })
		}
		factor := root.Bisect(0, after/before, func(factor float64) bool { return meanAt(factor) >= after })
		notes, err := ScaleStays(factor).apply(streams)
		return append([]string{proportionNote}, notes...), err
	}}
}

// shortestMeanDays is the least mean that the stream's form of stay can have.
func shortestMeanDays(s scenarios.Stream) float64 {
	switch {
	case s.StayHoursWeights != nil:
		return midHour / scenarios.HoursPerDay
	case s.InHours():
		return 0
	}
	return 1
}

// setStays gives each stream a new mean stay, or the shortest that it can have.
func setStays(streams []scenarios.Stream, meanDays func(scenarios.Stream) float64) (notes []string, err error) {
	for i, s := range streams {
		mean := meanDays(s)
		if streams[i], err = withMeanStay(s, max(mean, shortestMeanDays(s))); err != nil {
			return nil, err
		}
		if s.LOSWeights != nil {
			notes = append(notes, stretchNote)
		}
		if s.SDLOSDays != nil || s.SDStayHours != nil {
			notes = append(notes, sdNote)
		}
		if !s.InHours() && mean < 1-stayRounding {
			notes = append(notes, oneNightNote)
		}
	}
	slices.Sort(notes)
	return slices.Compact(notes), nil
}

// midHour is the mean of a stay with the first of stay_hours_weights.
const midHour = 0.5

// withMeanStay keeps the shape of the law of stay. What is scaled is the part of
// each stay beyond the shortest that its form allows.
func withMeanStay(s scenarios.Stream, days float64) (scenarios.Stream, error) {
	var err error
	switch {
	case s.StayHoursWeights != nil:
		s.StayHoursWeights, err = stretched(s.StayHoursShares(), max(0, days*scenarios.HoursPerDay-midHour), "hours", "stay_hours_weights")
	case s.InHours():
		if s.SDStayHours != nil {
			s.SDStayHours = new(*s.SDStayHours * days / s.MeanStayDays())
		}
		s.MeanStayHours = days * scenarios.HoursPerDay
	case s.LOSWeights != nil:
		var weights []float64
		weights, err = stretched(scenarios.Ward{LOSWeights: s.LOSWeights}.LOSShares(), days-1, "midnights", "los_weights")
		s = s.WithLOSWeights(weights)
	default:
		if s.SDLOSDays != nil && s.MeanLOSDays > 1 {
			s.SDLOSDays = new(*s.SDLOSDays * (days - 1) / (s.MeanLOSDays - 1))
		}
		s.MeanLOSDays = days
	}
	return s, err
}

// stretched scales the index of the shares to the given mean. If all the weight is
// at index 0 there is nothing to scale, and all stays grow alike.
func stretched(shares []float64, mean float64, unit, key string) ([]float64, error) {
	var weights []float64
	oldMean := meanIndex(shares)
	for index, share := range shares {
		if share == 0 {
			continue
		}
		position := mean
		if oldMean > 0 {
			position *= float64(index) / oldMean
		}
		if !(position <= scenarios.MaxLOSWeights-1) {
			return nil, fmt.Errorf("some stays would last %.6g %s, and %s ends at %d; give a smaller change",
				math.Ceil(position)+1, unit, key, scenarios.MaxLOSWeights)
		}
		split(position, share, func(at int, part float64) {
			for len(weights) <= at {
				weights = append(weights, 0)
			}
			weights[at] += part
		})
	}
	return weights, nil
}
