package figure

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// Compare shows the measures of waits for each ward: over all patients as bars in
// the upper row, and by the hour of arrival in the lower.
func Compare(c sizing.Comparison) canvas.Figure {
	measures := sizing.Applicable(measure.Waits, c.Wards()...)
	f := canvas.Figure{
		Title: "Wards side by side", Note: comparisonNote(c), Columns: len(measures),
		Description: "The measures of waiting in each ward, as bars over all patients and as lines by the hour of arrival.",
	}
	for _, panel := range []func(sizing.Comparison, *measure.Measure) canvas.Panel{overallPanel, comparedHoursPanel} {
		for _, m := range measures {
			f.Panels = append(f.Panels, panel(c, m))
		}
	}
	return f
}

func comparisonNote(c sizing.Comparison) string {
	note := "Method exact."
	if c.Method == sizing.Simulation {
		note = "Simulated on shared random numbers; rules and shading are 95% intervals."
	}
	for _, row := range c.Rows {
		if row.Status != sizing.Computed {
			note += fmt.Sprintf(" %s is %s.", row.Label, row.Status.Words())
		}
	}
	return note
}

// overallPanel has a bar for each ward, in the colour of its line below.
func overallPanel(c sizing.Comparison, m *measure.Measure) canvas.Panel {
	p := canvas.Panel{Title: fromZero(m, c.WaitThresholdHours).Label + ": all patients"}
	for i, row := range c.Rows {
		e := row.Estimates[m]
		p.Bars = append(p.Bars, canvas.Bar{Label: row.Label, Value: e.Value, HalfWidth: e.HalfWidth,
			Absent: row.Status.Words(), Style: canvas.NthStyle(i)})
	}
	return p
}

func comparedHoursPanel(c sizing.Comparison, m *measure.Measure) canvas.Panel {
	p := canvas.Panel{Title: "By the hour", X: HourAxis("Time of arrival"), Y: fromZero(m, c.WaitThresholdHours)}
	for i, row := range c.Rows {
		if row.Status != sizing.Computed {
			continue
		}
		s := canvas.Series{Name: row.Label, Style: canvas.NthStyle(i)}
		s.X, s.Y = hourPoints(m, row.Hourly, 0)
		if row.HourlyHalfWidth != nil {
			_, halfWidths := hourPoints(m, row.HourlyHalfWidth, 0)
			s = s.WithInterval(halfWidths)
		}
		p.Series = append(p.Series, s)
	}
	return p
}
