package events

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
)

// controls tells a recorder of control variates what happens, in its own steps of time.
type controls struct {
	*control.Recorder
	stepsPerTick float64
	// stepOfHour has the step in which each hour of a day lies.
	stepOfHour  [scenarios.HoursPerDay]int
	stepsPerDay int
}

// newControls is nil for a nil design.
func newControls(design *control.Design, blockDays int) *controls {
	if design == nil {
		return nil
	}
	c := &controls{
		Recorder: design.NewRecorder(blockDays), stepsPerTick: 1 / float64(ticks(design.StepHours)*ticksPerHour),
		stepsPerDay: scenarios.HoursPerDay / design.StepHours,
	}
	for hour := range c.stepOfHour {
		c.stepOfHour[hour] = hour / design.StepHours
	}
	return c
}

// step is the one in which a time lies. It saves a division by a variable, which is slow.
func (c *controls) step(t ticks) int {
	if c.stepsPerDay == 1 {
		return int(t.day())
	}
	return int(t.day())*c.stepsPerDay + c.stepOfHour[t.hour()%scenarios.HoursPerDay]
}

// start takes the ward with its first patients in it.
func (c *controls) start(day int64, b *beds) {
	booked, now := 0, ticks(day)*ticksPerDay
	for _, freeAt := range b.freeAt[len(b.freeAt)/2:][:b.open] {
		if freeAt > now {
			booked += c.step(freeAt) - c.step(now) + 1
		}
	}
	c.Start(day, booked)
}

// arrive enters a patient of the block that begins on the given day.
func (c *controls) arrive(day int64, p *patient, s *stay, admission, departure ticks, elsewhere bool) {
	step := c.step(p.arrival)
	drawn := c.step(p.discharge) - step
	stay, booked := float64(drawn), drawn
	if s.length != nil {
		stay = float64(p.discharge-p.arrival) * c.stepsPerTick
	}
	if admission != p.arrival || elsewhere {
		booked = c.step(departure) - c.step(admission)
	}
	c.Arrive(step-int(day)*c.stepsPerDay, p.stream, stay, booked, elsewhere)
}
