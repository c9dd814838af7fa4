package report

import (
	"strings"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/validate"
)

// inputs has the lines of a ward's description.
func inputs(r validate.WardReport) (lines render.Record) {
	w := r.Ward
	lines.Put("Beds", render.Grouped(w.Beds))
	lines.Put("Arrivals a day", render.Number(w.TotalArrivalsPerDay()))
	lines.Put("Mean stay", phrase.MeanStay(w))
	lines.Put("Utilization", phrase.Utilization(w))
	lines.Put("Wait threshold (hours)", render.Number(r.Simulations[0].WaitThresholdHours))
	if w.Features() != 0 {
		lines.Put("Beyond the note's model", w.Features())
	}
	if w.Weekly() {
		var days render.Prose
		for day, rate := range w.ArrivalsByWeekday() {
			days.Addf("%s %s", spelling.Weekdays[day], render.Significant(rate, 3))
		}
		lines.Put("Arrivals by weekday", strings.Join(days, ", "))
	}
	return lines
}
