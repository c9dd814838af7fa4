package planpage

import (
	"fmt"
	"math"
	"strconv"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const minutesPerHour = 60

// value words a chance or a wait, to the two digits that a simulated grid can bear.
func value(m *measure.Measure, x float64) string {
	switch {
	case math.IsNaN(x):
		return "not known"
	case m.Unit == measure.Probability:
		return chance(x)
	case x < 1.0/minutesPerHour:
		return "under a minute"
	case math.Round(x*minutesPerHour) < minutesPerHour:
		return phrase.Amount(math.Round(x*minutesPerHour), "minute")
	case x < 2*scenarios.HoursPerDay:
		return phrase.Amount(twoDigits(x), "hour")
	}
	return phrase.Amount(twoDigits(x/scenarios.HoursPerDay), "day")
}

// chance never says 0% or 100%, which no simulation can vouch for.
func chance(p float64) string {
	switch percent := 100 * p; {
	case percent < 0.1:
		return "under 0.1%"
	case percent < 9.95:
		return fmt.Sprintf("%.1f%%", percent)
	case percent <= 99:
		return fmt.Sprintf("%.0f%%", percent)
	}
	return "over 99%"
}

// roundValue words a target or a tick, whose digits are all meant.
func roundValue(m *measure.Measure, x float64) string {
	if m.Unit == measure.Probability {
		return render.Number(100*x).String() + "%"
	}
	return render.Number(x).String() + " h"
}

func twoDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64) // it was just written as a float
	return rounded
}
