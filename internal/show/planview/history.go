package planview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// This file words the export's own past: its months, and its week beside the model's.

// spanWords names the months of a span, as in "December 2023 to February 2024".
func spanWords(s replay.Span) string {
	const layout = "January 2006"
	from, to := s.From.Start().UTC().Format(layout), s.To.Start().UTC().Format(layout)
	if from == to {
		return from
	}
	return from + " to " + to
}

// monthsTable has a row for each year, and a column for each month.
func monthsTable(months []replay.Need) render.Table {
	t := render.Table{Header: []string{"year"}}
	for month := time.January; month <= time.December; month++ {
		t.Header = append(t.Header, month.String()[:3])
	}
	for i, need := range months {
		year, month, _ := need.From.Start().UTC().Date()
		if i == 0 || month == time.January {
			t.Row(strconv.Itoa(year), make([]render.Cell, time.December))
		}
		t.Rows[len(t.Rows)-1][month] = render.Int(need.Beds)
	}
	return t
}

// Months is the table of the beds for each month, and its conclusion. That is empty if
// there are not two months to compare.
func Months(a plan.Advice) (t render.Table, conclusion string) {
	if len(a.Months) < 2 {
		return t, ""
	}
	t = monthsTable(a.Months)
	t.Title = "Beds that would have met the target in each month, by replay"
	t.Notes = []string{"Each month starts with the patients who really were in beds. One with under two weeks to replay is left out. " +
		"Months differ by chance as well as by season."}
	byBeds := func(x, y replay.Need) int { return cmp.Compare(x.Beds, y.Beds) }
	most, least := slices.MaxFunc(a.Months, byBeds), slices.MinFunc(a.Months, byBeds)
	conclusion = fmt.Sprintf("A single month would have taken from %s, as in %s, to %s, as in %s.",
		beds(least.Beds), spanWords(least.Span), render.Grouped(most.Beds), spanWords(most.Span))
	if most.Beds == least.Beds {
		conclusion = "Every month would have taken " + beds(most.Beds) + "."
	} else if a.Season.Beds > 0 {
		conclusion += fmt.Sprintf(" The busiest three months in a row, %s, would have taken %s.",
			spanWords(a.Season.Span), render.Grouped(a.Season.Beds))
	}
	if a.CapacityBound {
		conclusion += " Each is only a floor, since a full ward admits no more in a hard month than in an easy one."
	}
	return t, conclusion
}

// Week is the census that a page can draw, or nil unless an export has times of day.
func Week(a plan.Advice) *fit.WeekCensus {
	if a.Fit == nil || a.Fit.Detail.Census == nil || len(a.Fit.Detail.Census.Hours) != scenarios.HoursPerWeek {
		return nil
	}
	return a.Fit.Detail.Census
}

// weekFacts are the hours at which the ward's mean census is highest and lowest, and
// the most that the model's is from it, which is NaN if an hour was never seen.
func weekFacts(c *fit.WeekCensus) (fullest, emptiest int, gap float64) {
	means := lists.Map(c.Hours, func(h fit.CensusHour) float64 { return h.Observed.Mean })
	for _, h := range c.Hours {
		gap = max(gap, math.Abs(h.Observed.Mean-h.Model.Mean))
	}
	return floats.MaxIdx(means), floats.MinIdx(means), gap
}

// WeekWords says how the model's week compares with the ward's.
func WeekWords(c *fit.WeekCensus) string {
	fullest, emptiest, gap := weekFacts(c)
	if math.IsNaN(gap) {
		return "The records do not cover every hour of the week."
	}
	when := func(hour int) string {
		return fmt.Sprintf("%s, with %.0f", phrase.WeekHour(hour, " at "), c.Hours[hour].Observed.Mean)
	}
	return fmt.Sprintf("The ward was fullest on %s in beds on average, and emptiest on %s. Hour by hour, the two averages in the chart "+
		"are at most %.1f beds apart. Taking all hours together, and setting the model's quiet, usual and busy times each beside the ward's, "+
		"the two are %.2f beds apart on average.", when(fullest), when(emptiest), gap, c.Distance)
}
