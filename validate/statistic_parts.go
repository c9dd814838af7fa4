package validate

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// streamStatistics lists the waits of each of p's streams.
func streamStatistics(p scenarios.Performance) statistics {
	return groupStatistics(p, "stream", streamsOf, measure.Waits, nil)
}

func streamsOf(p scenarios.Performance) []scenarios.StreamWaits { return p.Streams }

// hospitalStatistics lists p's numbers by stream, specialty, ward and placement, and its outliers in all.
func hospitalStatistics(p scenarios.Performance) statistics {
	specialties := func(p scenarios.Performance) []scenarios.StreamWaits { return p.Specialties }
	list := slices.Concat(statistics{statisticOf(measure.POverflow, measure.AllHours, " overall")},
		groupStatistics(p, "stream", streamsOf, measure.HospitalWaits, measure.GroupBeds),
		groupStatistics(p, "specialty", specialties, measure.HospitalWaits, measure.GroupBeds))
	for i, ward := range p.Wards {
		wards := func(p scenarios.Performance) []scenarios.WardUse { return p.Wards }
		list = append(list, bedStatistics(measure.WardBeds, fmt.Sprintf(" of ward %q", ward.Name), i, wards)...)
	}
	for i := range p.Placements {
		placements := func(p scenarios.Performance) []scenarios.Placement { return p.Placements }
		list = append(list, bedStatistics(measure.PlacementBeds, fmt.Sprint(" of placement ", i+1), i, placements)...)
	}
	return list
}

// groupStatistics is for streams or specialties. One under another name has none of the numbers.
func groupStatistics(p scenarios.Performance, kind string, groups func(scenarios.Performance) []scenarios.StreamWaits,
	waits []*measure.Measure, beds []measure.OfBeds[scenarios.StreamWaits],
) (list statistics) {
	for i, group := range groups(p) {
		where := fmt.Sprintf(" of %s %q", kind, group.Name)
		for _, m := range waits {
			list = append(list, statistic{m.Key + where, m, func(p scenarios.Performance) float64 {
				if all := groups(p); i < len(all) && all[i].Name == group.Name {
					return *m.InWaits(&all[i].Waits)
				}
				return math.NaN()
			}})
		}
		list = append(list, bedStatistics(beds, where, i, groups)...)
	}
	return list
}

// bedStatistics lists the measures of part number i. All but p_full count patients, as in_beds does.
func bedStatistics[T any](measures []measure.OfBeds[T], where string, i int, parts func(scenarios.Performance) []T) (list statistics) {
	for _, m := range measures {
		like := measure.InBeds
		if m.Key == measure.PFull.Key {
			like = measure.PFull
		}
		list = append(list, statistic{m.Key + where, like, func(p scenarios.Performance) float64 {
			if all := parts(p); i < len(all) {
				return m.Of(all[i])
			}
			return math.NaN()
		}})
	}
	return list
}
