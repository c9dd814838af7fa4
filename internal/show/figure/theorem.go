package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

const (
	// guideLift sets the guide above the exact distances, so that it hides none.
	guideLift = 1.8
	// mostSteps is how many steps of a law are drawn; finer ones could not be seen.
	mostSteps = 240
)

// Theorem shows the evidence on Theorem 1: the distance against N, and the scaled laws beside it.
func Theorem(ctx context.Context, c validate.Convergence) (canvas.Figure, error) {
	s := c.Settings
	limits, err := c.Limit.Laws(ctx, s.Horizon)
	if err != nil {
		return canvas.Figure{}, err
	}
	laws, err := rungLaws(ctx, s)
	if err != nil {
		return canvas.Figure{}, err
	}
	f := canvas.Figure{
		Title: "Theorem 1", Panels: []canvas.Panel{distancePanel(c), lawsPanel(s.Horizon, laws, limits[s.Horizon])},
		Columns: noteColumns, LegendEach: true,
		Note: fmt.Sprintf("β = %s, mean stay %s, scaled start %s.",
			canvas.Number(s.Ladder.Beta, 4), days(s.Ladder.MeanLOSDays), canvas.Number(s.Ladder.Start, 4)),
	}
	if s.LimitDrift != nil || s.LimitVariance != nil {
		f.Note += " The limit's drift or variance was replaced."
	}
	f.Note += " Sampling alone can put a simulated gap anywhere up to the noise floor."
	if len(c.Stationary) > 0 {
		f.Panels = append(f.Panels, stationaryPanel(c))
	}
	return f, nil
}

// rungLaw is the law of one ward's count, before scaling.
type rungLaw struct {
	scenarios.Law
	beds int
}

// rungLaws are those on the last day of the first rung, the last, and one a third of
// the way up, where a gap can still be seen.
func rungLaws(ctx context.Context, s validate.ConvergeSettings) (laws []rungLaw, err error) {
	top := len(s.Beds) - 1
	for _, beds := range slices.Compact([]int{s.Beds[0], s.Beds[(top+2)/3], s.Beds[top]}) {
		ward, start, err := s.Ladder.Rung(beds)
		if err != nil {
			return nil, err
		}
		byDay, err := analytic.Transient(ctx, ward, start, s.Horizon)
		if err != nil {
			return nil, err
		}
		laws = append(laws, rungLaw{byDay[s.Horizon], beds})
	}
	return laws, nil
}

// ladderPanel has logarithmic axes with a tick at each rung.
func ladderPanel(title, yLabel string, rungs []int) (p canvas.Panel, beds []float64) {
	p = canvas.Panel{Title: title, X: canvas.Axis{Label: "Beds N", Log: true}, Y: canvas.Axis{Label: yLabel, Log: true}}
	for _, n := range rungs {
		beds, p.X.Ticks = append(beds, float64(n)), append(p.X.Ticks, canvas.Tick{Value: float64(n), Label: fmt.Sprint(n)})
	}
	return p, beds
}

// guide has a slope, from the given height on the first rung. A
// single rung gets a stretch on either side.
func guide(beds []float64, height, slope float64) canvas.Series {
	const stretch = 2
	dashes := canvas.LongDash
	if slope != -0.5 {
		dashes = canvas.Dotted
	}
	s := canvas.Series{
		Name: "slope " + canvas.Number(slope, 2), X: []float64{beds[0], beds[len(beds)-1]},
		Style: canvas.Line(canvas.DarkGrey, dashes).WithWidth(canvas.Hairline),
	}
	if len(beds) == 1 {
		s.X = []float64{beds[0] / stretch, beds[0] * stretch}
	}
	for _, n := range s.X {
		s.Y = append(s.Y, height*math.Pow(n/beds[0], slope))
	}
	return s
}

func distancePanel(c validate.Convergence) canvas.Panel {
	p, beds := ladderPanel("Distance to the limit on the worst day", "Largest gap in CDF", c.Settings.Beds)
	p.Description = "The distance from the scaled count to its limit, with and without the lattice, against the number of beds, on logarithmic axes, " +
		"with a guide of slope −1/2 and the simulation's noise floor."
	add := func(name string, style canvas.Style, rows []validate.Row, of func(validate.Row) float64) {
		p.Series = append(p.Series, canvas.Series{Name: name, Style: style, X: beds, Y: lists.Map(rows, of)})
	}
	worst := c.WorstDays()
	add("exact, with the jumps", MethodStyle(exactName), worst, func(r validate.Row) float64 { return r.ExactDistance })
	add("corrected, at half-counts", canvas.Line(canvas.Blue, nil).WithMarker(canvas.Square), c.WorstCorrectedDays(),
		func(r validate.Row) float64 { return r.CorrectedDistance })
	add("simulation", MethodStyle(simulationName), worst, func(r validate.Row) float64 { return r.SimulatedDistance })
	add("noise floor", canvas.Line(canvas.DarkGrey, canvas.Dotted), worst, func(r validate.Row) float64 { return r.NoiseFloor })
	p.Series = append(p.Series, guide(beds, guideLift*worst[0].ExactDistance, -0.5))
	return p
}

func stationaryPanel(c validate.Convergence) canvas.Panel {
	p, beds := ladderPanel("Distance from the exact steady state", "Largest gap in CDF, over counts", c.Settings.Beds)
	p.Description = "The distance from the exact steady state to the limit's and to each approximation, against the number of beds."
	p.Series = []canvas.Series{
		{Name: "the limit's", Style: canvas.Line(canvas.Black, nil).WithMarker(canvas.Square), X: beds, Y: c.LimitDistances},
	}
	for _, trend := range c.Stationary {
		p.Series = append(p.Series, methodSeries(trend.Method, beds, trend.Distances))
	}
	p.Series = append(p.Series, guide(beds, c.Stationary[0].Distances[0]/guideLift, -0.5)) // below, since the formula lies above
	return p
}

func lawsPanel(day int, laws []rungLaw, limit analytic.LimitLaw) canvas.Panel {
	p := canvas.Panel{
		Title: fmt.Sprintf("Scaled laws on day %d", day),
		X:     canvas.Axis{Label: "Scaled count (X − N)/√N"}, Y: canvas.Axis{Label: "Density", Zero: true},
		Below: &canvas.Panel{Y: canvas.Axis{Label: "Gap in CDF", Zero: true}},

		Description: fmt.Sprintf("The laws of the scaled count on day %d in ever larger wards, and the law of the limit.", day),
	}
	styles := []canvas.Style{canvas.Line(canvas.Orange, nil), canvas.Line(canvas.Green, nil), canvas.Line(canvas.Purple, canvas.Dotted)}
	for i, law := range laws {
		density, gap := law.steps(limit.CDF)
		density.Name, density.Style, gap.Style = fmt.Sprintf("N = %d", law.beds), styles[i], styles[i]
		p.Series, p.Below.Series = append(p.Series, density), append(p.Below.Series, gap)
	}
	p.X = p.FittedX()
	xs := floats.Span(make([]float64, mostSteps+1), p.X.Min, p.X.Max)
	style := canvas.Line(canvas.Black, canvas.LongDash).WithWidth(canvas.SolidWidth)
	p.Series = append(p.Series, canvas.Series{Name: "limit", Style: style, X: xs, Y: lists.Map(xs, limit.Density)})
	return p
}

// steps gives the scaled law as a histogram, and the gap between its distribution
// function and the limit's on both sides of each jump.
func (r rungLaw) steps(limitCDF func(float64) float64) (density, gap canvas.Series) {
	root := math.Sqrt(float64(r.beds))
	scaled := func(count float64) float64 { return (count - float64(r.beds)) / root }
	b := binsOver(r.Quantile(tailLeftOut), r.Quantile(1-tailLeftOut), mostSteps)
	half := float64(b.width) / 2
	means := b.means(r.Law)
	for i, centre := range b.centres() {
		density.AddStep(scaled(centre-half), scaled(centre+half), root*means[i])
	}
	below := 0.0
	for i, p := range r.PMF {
		if offset := r.First + i - b.first; offset >= 0 && offset < b.count*b.width && offset%b.width == 0 {
			x := scaled(float64(r.First + i))
			limit := limitCDF(x)
			gap.X, gap.Y = append(gap.X, x, x), append(gap.Y, below-limit, below+p-limit)
		}
		below += p
	}
	return density, gap
}
