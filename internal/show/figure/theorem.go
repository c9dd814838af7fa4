package figure

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// Theorem is the evidence on Theorem 1 along a ladder of wards.
type Theorem struct {
	validate.Convergence
	// Laws are those of a few rungs on the last day, and LimitLaw is the limit's on that day.
	Laws     []RungLaw
	LimitLaw interface {
		CDF(x float64) float64
		Density(x float64) float64
	}
}

// RungLaw is the law of one ward's count, before scaling.
type RungLaw struct {
	Beds int
	Law  scenarios.Law
}

const (
	// guideLift sets the guide above the exact distances, so that it hides none.
	guideLift = 1.8
	// mostSteps is how many steps of a law are drawn; finer ones could not be seen.
	mostSteps = 240
)

// Overview shows the distance against N and the scaled laws beside it.
func (t Theorem) Overview() canvas.Figure {
	f := t.figure("")
	for _, part := range t.Each() {
		f.Panels = append(f.Panels, part.Panels...)
		f.Description = strings.TrimSpace(f.Description + " " + part.Description)
	}
	f.Columns = len(f.Panels)
	return f
}

// Each is a figure for each panel of [Theorem.Overview].
func (t Theorem) Each() []canvas.Figure {
	figures := []canvas.Figure{
		t.figure("The distance from the scaled count to its limit, with and without the lattice, against the number of beds, on logarithmic axes, "+
			"with a guide of slope −1/2 and the simulation's noise floor.", t.distancePanel()),
		t.figure(fmt.Sprintf("The laws of the scaled count on day %d in ever larger wards, and the law of the limit.", t.Settings.Horizon), t.lawsPanel()),
	}
	if len(t.Stationary) > 0 {
		figures = append(figures, t.figure("The distance from the exact steady state to the limit's and to each approximation, against the number of beds.",
			t.stationaryPanel()))
	}
	return figures
}

func (t Theorem) figure(description string, panels ...canvas.Panel) canvas.Figure {
	f := canvas.Figure{
		Title: "Theorem 1", Description: description, Panels: panels, LegendEach: true,
		Note: fmt.Sprintf("β = %s, mean stay %s, scaled start %s.",
			canvas.Number(t.Settings.Ladder.Beta, 4), days(t.Settings.Ladder.MeanLOSDays), canvas.Number(t.Settings.Ladder.Start, 4)),
	}
	if t.Settings.LimitDrift != nil || t.Settings.LimitVariance != nil {
		f.Note += " The limit's drift or variance was replaced."
	}
	return f
}

// column takes one number from each rung, on the day when its exact distance is worst.
func (t Theorem) column(of func(validate.Row) float64) []float64 {
	return phrase.Mapped(t.WorstDays(), of)
}

// ladderPanel has logarithmic axes with a tick at each rung.
func ladderPanel(title, yLabel string, rungs []int) (p canvas.Panel, beds []float64) {
	p = canvas.Panel{Title: title, X: canvas.Axis{Label: "Beds N", Log: true}, Y: canvas.Axis{Label: yLabel, Log: true}}
	for _, n := range rungs {
		beds, p.X.Ticks = append(beds, float64(n)), append(p.X.Ticks, canvas.Tick{At: float64(n), Label: fmt.Sprint(n)})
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

func (t Theorem) distancePanel() canvas.Panel {
	p, beds := ladderPanel("Distance to the limit on the worst day", "Largest gap in CDF", t.Settings.Beds)
	corrected := phrase.Mapped(t.WorstCorrectedDays(), func(r validate.Row) float64 { return r.CorrectedDistance })
	p.Series = []canvas.Series{
		{Name: "exact, with the jumps", Style: MethodStyle(exactName), X: beds, Y: t.column(func(r validate.Row) float64 { return r.ExactDistance })},
		{Name: "corrected, at half-counts", Style: canvas.Line(canvas.Blue, nil).WithMarker(canvas.Square), X: beds, Y: corrected},
		{Name: "simulation", Style: MethodStyle(simulationName), X: beds, Y: t.column(func(r validate.Row) float64 { return r.SimulatedDistance })},
		{Name: "noise floor", Style: canvas.Line(canvas.DarkGrey, canvas.Dotted), X: beds, Y: t.column(func(r validate.Row) float64 { return r.NoiseFloor })},
		guide(beds, guideLift*t.WorstDays()[0].ExactDistance, -0.5),
	}
	return p
}

func (t Theorem) stationaryPanel() canvas.Panel {
	p, beds := ladderPanel("Distance from the exact steady state", "Largest gap in CDF, over counts", t.Settings.Beds)
	p.Series = []canvas.Series{{Name: "the limit's", Style: canvas.Line(canvas.Black, nil).WithMarker(canvas.Square), X: beds, Y: t.LimitDistances}}
	for _, trend := range t.Stationary {
		p.Series = append(p.Series, canvas.Series{Name: string(trend.Method), Style: MethodStyle(string(trend.Method)), X: beds, Y: trend.Distances})
	}
	p.Series = append(p.Series, guide(beds, t.Stationary[0].Distances[0]/guideLift, -0.5)) // below, since the formula lies above
	return p
}

func (t Theorem) lawsPanel() canvas.Panel {
	p := canvas.Panel{
		Title: fmt.Sprintf("Scaled laws on day %d", t.Settings.Horizon),
		X:     canvas.Axis{Label: "Scaled count (X − N)/√N"}, Y: canvas.Axis{Label: "Density", Zero: true},
		Below: &canvas.Panel{Y: canvas.Axis{Label: "Gap in CDF", Zero: true}},
	}
	styles := []canvas.Style{canvas.Line(canvas.Orange, nil), canvas.Line(canvas.Green, nil), canvas.Line(canvas.Purple, canvas.Dotted)}
	for i, law := range t.Laws {
		density, gap := law.steps(t.LimitLaw.CDF)
		density.Name = fmt.Sprintf("N = %d", law.Beds)
		density.Style = styles[i%len(styles)]
		gap.Style = density.Style
		p.Series, p.Below.Series = append(p.Series, density), append(p.Below.Series, gap)
	}
	p.X = p.FittedX()
	limit := canvas.Series{Name: "limit", Style: canvas.Line(canvas.Black, canvas.LongDash).WithWidth(canvas.SolidWidth)}
	for i := range mostSteps + 1 {
		x := p.X.Min + (p.X.Max-p.X.Min)*float64(i)/mostSteps
		limit.X, limit.Y = append(limit.X, x), append(limit.Y, t.LimitLaw.Density(x))
	}
	p.Series = append(p.Series, limit)
	return p
}

// steps gives the scaled law as a histogram, and the gap between its distribution
// function and the limit's on both sides of each jump.
func (r RungLaw) steps(limitCDF func(float64) float64) (density, gap canvas.Series) {
	root := math.Sqrt(float64(r.Beds))
	scaled := func(count float64) float64 { return (count - float64(r.Beds)) / root }
	b := binsOver(r.Law.Quantile(tailLeftOut), r.Law.Quantile(1-tailLeftOut), mostSteps)
	half := float64(b.width) / 2
	means := b.means(r.Law)
	for i, centre := range b.centres() {
		density.X = append(density.X, scaled(centre-half), scaled(centre+half))
		density.Y = append(density.Y, root*means[i], root*means[i])
	}
	below := 0.0
	for i, p := range r.Law.PMF {
		if offset := r.Law.First + i - b.first; offset >= 0 && offset < b.count*b.width && offset%b.width == 0 {
			x := scaled(float64(r.Law.First + i))
			limit := limitCDF(x)
			gap.X, gap.Y = append(gap.X, x, x), append(gap.Y, below-limit, below+p-limit)
		}
		below += p
	}
	return density, gap
}
