package figure

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// streamPanels shows the chance of a long wait, which counts those placed elsewhere too.
// There is none for a ward without streams, or without a simulation.
func (w Ward) streamPanels() []canvas.Panel {
	if w.run == nil || len(w.run.Estimate.Streams) == 0 {
		return nil
	}
	m := measure.PWaitOver
	p := canvas.Panel{Title: m.Name(w.thresholdHours()) + ", by stream"}
	p.Description = fmt.Sprintf("%s, in %s, simulated, with 95%% intervals.", p.Title, w.Name)
	for i, s := range w.run.Estimate.Streams {
		p.Bars = append(p.Bars, canvas.Bar{
			Label: s.Name, Value: *m.InWaits(&s.Waits), HalfWidth: *m.InWaits(&w.run.HalfWidth.Streams[i].Waits),
			Absent: "nobody came", Style: canvas.Line(canvas.Sky, nil),
		})
	}
	return []canvas.Panel{p}
}
