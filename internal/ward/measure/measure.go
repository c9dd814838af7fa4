// Package measure is the one list of the numbers that state a ward's
// performance. Estimates, checks, tables, JSON, CSV and figures range over it.
package measure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// Unit is what a measure counts.
type Unit string

// The units. A probability has none.
const (
	Probability Unit = ""
	Patients    Unit = "patients"
	Hours       Unit = "hours"
)

// Measure is one number of a [scenarios.Performance]. Pointers to measures are
// compared, and serve as the keys of maps.
type Measure struct {
	Key  string // its name in JSON, CSV, flags and checks
	Unit Unit
	// Added marks a measure that the first version of the results lacks. A stored
	// result may be without it, and its CSV columns come after all the others.
	Added bool
	// label heads a column, and name says the same in plain words.
	label, name string

	// Exactly one accessor is set.
	midnight func(*scenarios.Midnight) *float64
	hour     func(*scenarios.Hour) *float64
	waits    func(*scenarios.Waits) *float64
}

// threshold stands in a label for the hours past which a wait counts.
const threshold = "{threshold}"

// The measures. The types of package scenarios define each.
var (
	Mean      = &Measure{Key: "mean", name: "Mean count", label: "mean count", Unit: Patients, midnight: func(m *scenarios.Midnight) *float64 { return &m.Mean }}
	SD        = &Measure{Key: "sd", name: "SD of the count", label: "sd", Unit: Patients, midnight: func(m *scenarios.Midnight) *float64 { return &m.SD }}
	MeanQueue = &Measure{Key: "mean_queue", name: "Mean queue", label: "mean queue", Unit: Patients, midnight: func(m *scenarios.Midnight) *float64 { return &m.MeanQueue }}
	PFull     = &Measure{Key: "p_full", name: "Chance that the ward is full", label: "P(full)", midnight: func(m *scenarios.Midnight) *float64 { return &m.PFull }}
	Queue     = &Measure{Key: "queue", name: "Mean queue", label: "mean queue", Unit: Patients, hour: func(h *scenarios.Hour) *float64 { return &h.Queue }}
	PWait     = &Measure{Key: "p_wait", name: "Chance of waiting at all", label: "P(wait)", waits: func(w *scenarios.Waits) *float64 { return &w.PWait }}
	WaitHours = &Measure{Key: "wait_hours", name: "Mean wait", label: "mean wait (h)", Unit: Hours, waits: func(w *scenarios.Waits) *float64 { return &w.WaitHours }}
	PWaitOver = &Measure{Key: "p_wait_over", name: "Chance of waiting over " + threshold + " h", label: "P(wait > " + threshold + " h)", waits: func(w *scenarios.Waits) *float64 { return &w.PWaitOver }}

	InBeds     = &Measure{Key: "in_beds", name: "Mean beds in use", label: "in beds", Unit: Patients, Added: true, hour: func(h *scenarios.Hour) *float64 { return &h.InBeds }}
	PElsewhere = &Measure{Key: "p_elsewhere", name: "Share placed elsewhere", label: "P(elsewhere)", Added: true, waits: func(w *scenarios.Waits) *float64 { return &w.PElsewhere }}
	POverflow  = &Measure{Key: "p_overflow", name: "Share who become outliers", label: "P(outlier)", Added: true, waits: func(w *scenarios.Waits) *float64 { return &w.POverflow }}
)

// The lists, each in the order of its columns.
var (
	// Midnight are the measures of the midnight count.
	Midnight = []*Measure{Mean, SD, MeanQueue, PFull}
	// OnTheHour are taken at the start of each hour.
	OnTheHour = []*Measure{Queue, InBeds}
	// Waits are those of the patients who arrive in one hour, or in all.
	Waits = []*Measure{PWait, WaitHours, PWaitOver, PElsewhere}
	// Hourly are all that an hour has.
	Hourly = slices.Concat(OnTheHour, Waits)
	// HospitalWaits take the place of Waits in a hospital.
	HospitalWaits = append(slices.Clip(Waits), POverflow)
)

// WaitsOf is [HospitalWaits] for a hospital's performance, and [Waits] for a ward's.
func WaitsOf(p scenarios.Performance) []*Measure {
	if p.Wards != nil {
		return HospitalWaits
	}
	return Waits
}

// HourlyOf is all that an hour of p has.
func HourlyOf(p scenarios.Performance) []*Measure { return slices.Concat(OnTheHour, WaitsOf(p)) }

// AllHours is the hour that stands for all patients together.
const AllHours = scenarios.HoursPerDay

// Label is the heading of the measure's column.
func (m *Measure) Label(thresholdHours float64) string { return withThreshold(m.label, thresholdHours) }

// Name is the measure in plain words, without its unit.
func (m *Measure) Name(thresholdHours float64) string { return withThreshold(m.name, thresholdHours) }

func withThreshold(text string, hours float64) string {
	return strings.Replace(text, threshold, strconv.FormatFloat(hours, 'g', 6, 64), 1)
}

// AtMidnight reports whether the measure is one of [Midnight].
func (m *Measure) AtMidnight() bool { return m.midnight != nil }

// OfWaits reports whether the measure is one of [Waits].
func (m *Measure) OfWaits() bool { return m.waits != nil }

// InWaits points to one of [Waits] in w.
func (m *Measure) InWaits(w *scenarios.Waits) *float64 { return m.waits(w) }

// InHour points to one of [Hourly] in h.
func (m *Measure) InHour(h *scenarios.Hour) *float64 {
	if m.OfWaits() {
		return m.waits(&h.Waits)
	}
	return m.hour(h)
}

// In points to the measure in p, at an hour or for [AllHours]. A measure of
// midnight ignores the hour. It is nil where p has no such value.
func (m *Measure) In(p *scenarios.Performance, hour int) *float64 {
	switch {
	case m.AtMidnight():
		return m.midnight(&p.Midnight)
	case hour < len(p.Hourly):
		return m.InHour(&p.Hourly[hour])
	case hour == AllHours && m.OfWaits() && p.Overall != nil:
		return m.waits(p.Overall)
	}
	return nil
}

// At is the value that [Measure.In] points to, or NaN.
func (m *Measure) At(p scenarios.Performance, hour int) float64 {
	if x := m.In(&p, hour); x != nil {
		return *x
	}
	return math.NaN()
}

// Of is the measure at midnight, or over all patients.
func (m *Measure) Of(p scenarios.Performance) float64 { return m.At(p, AllHours) }
