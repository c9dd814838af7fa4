package stats

import (
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// Band is the hours of the day From one up To, but not including, another.
type Band struct{ From, To int }

// WholeDay has every hour.
var WholeDay = Band{0, scenarios.HoursPerDay}

// Holds reports whether the hour is in the band.
func (b Band) Holds(hour int) bool { return hour >= b.From && hour < b.To }

// Split parts the band at an hour.
func (b Band) Split(hour int) (early, late Band) { return Band{b.From, hour}, Band{hour, b.To} }

// HourOf is the hour of the day in which a time falls.
func HourOf(t stamp.Time) int { return t.MinuteOfDay() / stamp.MinutesPerHour }
