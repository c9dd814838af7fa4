package arrivals

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/fit/stats"
)

const (
	// A holiday has under holidayShare of the arrivals that are usual for its weekday,
	// and is holidaySDs below them: as low as one ordinary day in 1,000.
	holidayShare, holidaySDs = 0.75, 3.1
	// madToSD turns the median absolute deviation of a normal law into its SD.
	madToSD = 1.4826
)

// withoutHolidays drops the days that are far quieter than their weekday is in the
// weeks around them. They would pass for dispersion, yet only busy days fill beds.
// The square root of a count has nearly the same spread whatever its mean, and
// medians are not moved by the holidays themselves.
func (days Days) withoutHolidays() Days {
	if len(days) < DaysPerLevel {
		return days
	}
	means := days.weekdayMeans()
	expected, residuals := make([]float64, len(days)), make([]float64, len(days))
	var sizes []float64
	for i, d := range days {
		near := days[max(0, i-DaysPerLevel/2):min(len(days), i+DaysPerLevel/2+1)].tally(means)
		expected[i] = means[d.weekday] * d.seen * stats.Ratio(near.count, near.expected, 1)
		residuals[i] = 2 * (math.Sqrt(d.count+3.0/8) - math.Sqrt(expected[i]+1.0/8)) // Anscombe's
		if expected[i] > 0 {
			sizes = append(sizes, math.Abs(residuals[i]))
		}
	}
	if sizes == nil {
		return days
	}
	slices.Sort(sizes)
	limit, ordinary := holidaySDs*madToSD*sizes[len(sizes)/2], make(Days, 0, len(days))
	for i, d := range days {
		if residuals[i] >= -limit || d.count >= holidayShare*expected[i] {
			ordinary = append(ordinary, d)
		}
	}
	return ordinary
}
