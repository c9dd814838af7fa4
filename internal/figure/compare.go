package figure

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/figure/canvas"
	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/plan"
)

// Compare shows the three measures of waits for each ward: over all patients in the
// upper row, and by the hour of arrival in the lower.
func Compare(c plan.Comparison) canvas.Figure {
	f := canvas.Figure{
		Title: "Wards side by side", Note: comparisonNote(c), Columns: 3,
		Description: "The chance of waiting, the mean wait and the chance of a long wait in each ward, overall and by the hour of arrival.",
	}
	for _, panel := range []func(plan.Comparison, *measure.Measure) canvas.Panel{overallPanel, comparedHoursPanel} {
		for _, m := range measure.Waits {
			f.Panels = append(f.Panels, panel(c, m))
		}
	}
	return f
}

func comparisonNote(c plan.Comparison) string {
	note := "Method exact."
	if c.Method == plan.Simulation {
		note = "Simulated on shared random numbers; shading is the 95% interval."
	}
	for i, row := range c.Rows {
		if row.Status != plan.Computed {
			note += fmt.Sprintf(" %s is %s.", rowName(i, row), strings.ReplaceAll(string(row.Status), "_", " "))
		}
	}
	return note
}

func rowName(i int, row plan.Row) string { return fmt.Sprintf("(%d) %s", i+1, row.Label) }

// overallPanel draws each ward as a short level line above its number.
func overallPanel(c plan.Comparison, m *measure.Measure) canvas.Panel {
	const reach = 0.4 // of the distance to the next ward
	p := canvas.Panel{
		Title: "Over all patients",
		X:     canvas.Axis{Label: "Ward (number in the legend)", Min: 0.5, Max: float64(len(c.Rows)) + 0.5, Whole: true},
		Y:     fromZero(m, c.WaitThresholdHours),
	}
	for i, row := range c.Rows {
		if row.Status != plan.Computed {
			continue
		}
		at, e := float64(i+1), row.Estimates[m]
		s := canvas.Series{Name: rowName(i, row), Style: canvas.NthStyle(i), X: []float64{at - reach, at + reach}, Y: []float64{e.Value, e.Value}}
		if c.Method == plan.Simulation {
			s = s.WithInterval([]float64{e.HalfWidth, e.HalfWidth}).NotNegative()
		}
		p.Series = append(p.Series, s)
	}
	return p
}

func comparedHoursPanel(c plan.Comparison, m *measure.Measure) canvas.Panel {
	p := canvas.Panel{Title: "By the hour", X: HourAxis("Time of arrival"), Y: fromZero(m, c.WaitThresholdHours)}
	for i, row := range c.Rows {
		if row.Status != plan.Computed {
			continue
		}
		s := canvas.Series{Name: rowName(i, row), Style: canvas.NthStyle(i)}
		s.X, s.Y = hourPoints(m, row.Hourly, 0)
		if row.HourlyHalfWidth != nil {
			_, halfWidths := hourPoints(m, row.HourlyHalfWidth, 0)
			s = s.WithInterval(halfWidths).NotNegative()
		}
		p.Series = append(p.Series, s)
	}
	return p
}
