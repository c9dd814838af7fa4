package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/stay"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
)

// staysShown is the share of stays on the axis; the rest could not be seen.
const staysShown = 0.99

// Fit shows an export beside the model that was fitted to it.
func Fit(r fit.Result) canvas.Figure {
	if r.Detail != nil && r.Detail.Census != nil {
		return detailedFit(r)
	}
	f := canvas.Figure{
		Title:       r.Ward.Name + ": the export and the fitted model",
		Description: fmt.Sprintf("The stays, hours, daily arrivals and midnight census of %s, as observed and as the model has them.", r.Ward.Name),
		LegendEach:  true,
	}
	if c := r.Census; c != nil {
		f.Panels = append(f.Panels, censusLawPanel(c, r.Ward.Beds), censusDaysPanel(c))
	}
	if a := r.Arrivals; a != nil && r.Detail == nil {
		f.Panels = append(f.Panels, dailyArrivalsPanel(a, r.Ward), weekdayArrivalsPanel(a, r.Ward))
	}
	if !r.Rows.DayUnit {
		f.Panels = append(f.Panels, stayLawPanel(r.Stay))
	}
	f.Panels = append(f.Panels, profilesPanel(r.Ward))
	return f
}

func observedSeries(xs, ys []float64) canvas.Series {
	return canvas.Series{Name: "observed", Style: MethodStyle("observed"), X: xs, Y: ys}
}

// lawSeries draws the model's law, if there is one, and the observed one.
func lawSeries(observed, model scenarios.Law, modelName string) []canvas.Series {
	first, last := observed.Quantile(tailLeftOut), observed.Quantile(1-tailLeftOut)
	if model.PMF != nil {
		first, last = min(first, model.Quantile(tailLeftOut)), max(last, model.Quantile(1-tailLeftOut))
	}
	b := binsOver(first, last, canvas.MostMarkers)
	series := []canvas.Series{observedSeries(b.centres(), b.means(observed))}
	if model.PMF != nil {
		series = append(series, canvas.Series{Name: modelName, Style: canvas.NthStyle(0), X: b.centres(), Y: b.means(model)})
	}
	return series
}

func censusLawPanel(c *fit.Census, beds int) canvas.Panel {
	var model scenarios.Law
	if c.Model != nil {
		model = c.Model.Law
	}
	return canvas.Panel{
		X: canvas.Axis{Label: "Patients in beds at midnight", Whole: true}, Y: canvas.Axis{Label: "Share of midnights", Zero: true},
		Series: lawSeries(c.Observed.Law, model, "model"),
		Marks:  []canvas.Mark{{At: float64(beds), Label: fmt.Sprintf("N = %d", beds)}},
	}
}

// censusDaysPanel averages over whole weeks when the days are too many to draw.
func censusDaysPanel(c *fit.Census) canvas.Panel {
	width, label := 1, "Patients in beds at midnight"
	if len(c.Daily) > mostBins {
		width = scenarios.DaysPerWeek * (len(c.Daily)/scenarios.DaysPerWeek/mostBins + 1)
		label = fmt.Sprintf("Patients in beds, mean of %d midnights", width)
	}
	daily := scenarios.Law{PMF: lists.Map(c.Daily, func(n int) float64 { return float64(n) })}
	b := bins{width: width, count: len(c.Daily) / width}
	p := canvas.Panel{
		X: canvas.Axis{Label: "Days from " + c.From.String(), Whole: true}, Y: canvas.Axis{Label: label, Zero: true},
		Series: []canvas.Series{{Name: "observed", Style: canvas.Line(canvas.DarkGrey, nil), X: b.centres(), Y: b.means(daily)}},
	}
	if m := c.Model; m != nil {
		p.Series = append(p.Series, canvas.Series{
			Name: "model's mean", Style: canvas.Line(canvas.Black, canvas.Dashed), X: []float64{0, float64(len(c.Daily))}, Y: []float64{m.Mean, m.Mean},
		})
	}
	return p
}

// dailyArrivalsPanel takes the export's own rate, so that only the shapes can differ.
func dailyArrivalsPanel(a *arrivals.Daily, w scenarios.Ward) canvas.Panel {
	const tailInSDs = 8
	w.ArrivalsPerDay = a.PerDay
	var poisson stats.Histogram
	for _, mean := range w.ArrivalsByWeekday() {
		mean = max(mean, math.SmallestNonzeroFloat64) // the formula takes its logarithm
		for n := range int(mean + tailInSDs*math.Sqrt(mean) + tailInSDs) {
			poisson.Add(n, distuv.Poisson{Lambda: mean}.Prob(float64(n))/scenarios.DaysPerWeek)
		}
	}
	return canvas.Panel{
		X: canvas.Axis{Label: "Arrivals in a day", Whole: true}, Y: canvas.Axis{Label: "Share of days", Zero: true},
		Series: lawSeries(a.Observed, scenarios.Law{PMF: poisson}, "Poisson"),
	}
}

func weekdayArrivalsPanel(a *arrivals.Daily, w scenarios.Ward) canvas.Panel {
	axis := weekAxis("Day of the week")
	axis.Min, axis.Max = -scenarios.HoursPerDay/2, axis.Max-scenarios.HoursPerDay/2
	xs := lists.Map(axis.Ticks, func(tick canvas.Tick) float64 { return tick.Value })
	model := w.ArrivalsByWeekday()
	return canvas.Panel{
		X: axis, Y: canvas.Axis{Label: "Mean arrivals a day", Zero: true},
		Series: []canvas.Series{observedSeries(xs, a.ByWeekday[:]), {Name: "model", Style: canvas.NthStyle(0), X: xs, Y: model[:]}},
	}
}

func stayLawPanel(s stay.Law) canvas.Panel {
	observed := scenarios.Law{First: 1, PMF: s.Shares()}
	shown := max(observed.Quantile(staysShown), fewestCounts)
	geometric := scenarios.Law{First: 1, PMF: lists.Make(shown, func(i int) float64 { return math.Pow(1-1/s.Mean, float64(i)) / s.Mean })}
	observed.PMF = lists.First(observed.PMF, shown)
	return canvas.Panel{
		X: canvas.Axis{Label: "Stay (nights)", Whole: true}, Y: canvas.Axis{Label: "Share of stays", Zero: true},
		Series: lawSeries(observed, geometric, "geometric"),
	}
}

func profilesPanel(w scenarios.Ward) canvas.Panel {
	const middle = 0.5
	hours := lists.Make(scenarios.HoursPerDay, func(hour int) float64 { return float64(hour) + middle })
	arrivals, discharges := w.ArrivalShares(), w.AllStreams()[0].DischargeShares()
	p := canvas.Panel{
		X: HourAxis("Hour of the day"), Y: canvas.Axis{Label: "Share of the day's total", Zero: true},
		Series: []canvas.Series{{Name: "arrivals", Style: canvas.NthStyle(1), X: hours, Y: arrivals[:]}},
	}
	if !w.AllStreams()[0].InHours() {
		p.Series = append(p.Series, canvas.Series{Name: "discharges", Style: canvas.NthStyle(2), X: hours, Y: discharges[:]})
	}
	return p
}
