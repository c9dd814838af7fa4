package figure

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// ByStream is a figure that sets the streams side by side. There is none for a
// ward without them, or without a simulation.
func (w Ward) ByStream() (figures []canvas.Figure) {
	for _, p := range w.streamPanels() {
		f := w.figure(p)
		f.Description = fmt.Sprintf("%s, in %s, simulated, with 95%% intervals.", p.Title, w.Name)
		figures = append(figures, f)
	}
	return figures
}

// streamPanels shows the chance of a long wait, which counts those placed elsewhere too.
func (w Ward) streamPanels() []canvas.Panel {
	if w.Simulation == nil || len(w.Simulation.Streams) == 0 {
		return nil
	}
	m := measure.PWaitOver
	p := canvas.Panel{Title: m.Name(w.WaitThresholdHours) + ", by stream"}
	for i, s := range w.Simulation.Streams {
		bar := canvas.Bar{
			Label: s.Name, Value: *m.InWaits(&s.Waits), HalfWidth: *m.InWaits(&w.HalfWidth.Streams[i].Waits),
			Text: "nobody came", Style: canvas.Line(canvas.Sky, nil),
		}
		if !math.IsNaN(bar.Value) {
			bar.Text = canvas.Number(bar.Value, barDigits)
		}
		p.Bars = append(p.Bars, bar)
	}
	return []canvas.Panel{p}
}
