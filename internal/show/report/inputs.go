package report

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/validate"
)

// input is one line of a ward's description.
type input struct{ Name, Value string }

func inputs(r validate.WardReport) []input {
	w := r.Ward
	all := []input{
		{"Beds", render.Grouped(w.Beds)},
		{"Arrivals a day", render.Number(w.TotalArrivalsPerDay()).String()},
		{"Mean stay", phrase.MeanStay(w)},
		{"Utilization", phrase.Utilization(w).String()},
		{"Wait threshold (hours)", render.Number(r.Simulations[0].WaitThresholdHours).String()},
	}
	if features := w.Features(); features != 0 {
		all = append(all, input{"Beyond the note's model", features.String()})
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
