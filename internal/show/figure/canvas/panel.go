package canvas

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// stripShare is the part of a panel's height that its strip takes.
	stripShare = 0.36
	// pointsPerTick is the least length of axis for each tick that is chosen.
	pointsPerTick = 24
	// axisRoom is about what ticks and their labels take from the side of a panel.
	axisRoom vg.Length = 30
	labelGap vg.Length = 3
	// belowTick hangs a label a little clear of its tick, which gonum would let it touch.
	belowTick = draw.YTop - 0.15
)

// frame is a panel, or its strip, with the place where it goes.
type frame struct {
	Panel
	plot   *plot.Plot
	canvas draw.Canvas
}

// FittedX is the X axis with the range that it will be drawn with.
func (p Panel) FittedX() Axis {
	xs, _ := p.values()
	return p.X.fitted(xs)
}

func (p Panel) draw(c draw.Canvas) {
	p.X = p.FittedX()
	xLabel := wrap(textStyle(labelSize, Black), p.X.Label, c.Size().X-axisRoom)
	xLabel.style.XAlign = draw.XCenter
	body := draw.Crop(c, 0, 0, xLabel.height()+labelGap, 0)
	if len(p.Marks) > 0 {
		body.Max.Y -= leading * smallSize
	}

	frames := p.frames(body)
	align(frames)
	var data draw.Canvas
	for _, f := range frames {
		f.plot.Draw(f.canvas)
		data = f.plot.DataCanvas(f.canvas)
		f.yLabel().draw(c, vg.Point{X: c.Min.X, Y: data.Center().Y})
	}
	xLabel.draw(c, vg.Point{X: min(data.Center().X, c.Max.X-xLabel.width()/2), Y: c.Min.Y + xLabel.height()})
	for _, m := range p.Marks {
		m.drawLabel(c, data, frames[0].plot.X)
	}
}

// frames divides the room between the panel and its strip.
func (p Panel) frames(c draw.Canvas) []frame {
	if p.Below == nil {
		return []frame{newFrame(p, c)}
	}
	strip := *p.Below
	strip.X, strip.Marks = p.X, p.Marks
	cut := stripShare * c.Size().Y
	upper, lower := newFrame(p, draw.Crop(c, 0, 0, cut+gutter, 0)), newFrame(strip, draw.Crop(c, 0, 0, 0, cut-c.Size().Y))
	upper.plot.X.Tick.Marker = plot.ConstantTicks(nil)
	return []frame{upper, lower}
}

func newFrame(p Panel, c draw.Canvas) frame {
	_, ys := p.values()
	p.Y = p.Y.fitted(ys)
	f := frame{Panel: p, plot: plot.New(), canvas: c}
	f.canvas.Min.X += f.yLabel().height() + labelGap
	f.plot.BackgroundColor = nil
	f.plot.X.Tick.Label.YAlign = belowTick

	width, height := f.canvas.Size().X-axisRoom, f.canvas.Size().Y-axisRoom/2
	labels := textStyle(smallSize, Black)
	p.X.apply(&f.plot.X, int(width/pointsPerTick), crowdedAlong(width, func(s string) vg.Length { return labels.Width(s) + tickGap }))
	p.Y.apply(&f.plot.Y, max(4, int(height/pointsPerTick)+1), crowdedAlong(height, func(string) vg.Length { return leading * smallSize }))
	f.plot.Add(painter{Panel: p})
	return f
}

func (f frame) yLabel() paragraph {
	label := wrap(textStyle(labelSize, Black), f.Y.Label, f.canvas.Size().Y-gutter)
	label.style.Rotation, label.style.XAlign = math.Pi/2, draw.XCenter
	return label
}

// align trims the frames until their data have the same left and right edges.
func align(frames []frame) {
	left, right := vg.Length(math.Inf(-1)), vg.Length(math.Inf(1))
	for _, f := range frames {
		data := f.plot.DataCanvas(f.canvas)
		left, right = max(left, data.Min.X), min(right, data.Max.X)
	}
	for i, f := range frames {
		data := f.plot.DataCanvas(f.canvas)
		frames[i].canvas = draw.Crop(f.canvas, left-data.Min.X, right-data.Max.X, 0, 0)
	}
}

// drawLabel names the rule above the data, or points to where it lies if that is
// off the axis.
func (m Mark) drawLabel(c, data draw.Canvas, axis plot.Axis) {
	name := m.Label
	if m.At < axis.Min {
		name = "← " + name
	} else if m.At > axis.Max {
		name += " →"
	}
	label := wrap(textStyle(smallSize, DarkGrey), name, c.Size().X)
	x := data.X(axis.Norm(min(max(m.At, axis.Min), axis.Max))) - label.width()/2
	label.draw(c, vg.Point{X: max(data.Min.X, min(x, data.Max.X-label.width())), Y: c.Max.Y})
}
