package report

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/internal/view"
	"github.com/wardsim/wardsim/validate"
)

// input is one line of a ward's description.
type input struct{ Name, Value string }

func inputs(r validate.WardReport) []input {
	w, stays := r.Ward, "geometric"
	if w.LOSWeights != nil {
		stays = "from los_weights"
	}
	all := []input{
		{"Beds", render.Grouped(w.Beds)},
		{"Arrivals a day", render.Number(w.ArrivalsPerDay).String()},
		{"Mean stay (midnights)", fmt.Sprintf("%s, %s", render.Number(w.MeanLOSDays), stays)},
		{"Utilization", view.Utilization(w).String()},
		{"Wait threshold (hours)", render.Number(r.Solutions[0].WaitThresholdHours).String()},
	}
	if w.Weekly() {
		var days []string
		for day, rate := range w.ArrivalsByWeekday() {
			days = append(days, fmt.Sprintf("%s %s", spelling.Weekdays[day], render.Significant(rate, 3)))
		}
		all = append(all, input{"Arrivals by weekday", strings.Join(days, ", ")})
	}
	return all
}
