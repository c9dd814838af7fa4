// Package resultjson is the JSON form of a ward's performance, as solve and
// simulate print it.
package resultjson

import (
	"encoding/json"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Version is the "version" of every JSON result.
const Version = 1

// Number is a float64 whose NaN, a value that does not exist, is null in JSON.
type Number float64

// MarshalJSON writes null for what JSON has no number for.
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// UnmarshalJSON reads null as NaN.
func (n *Number) UnmarshalJSON(data []byte) error {
	*n = Number(math.NaN())
	return json.Unmarshal(data, (*float64)(n))
}

// Performance is embedded in a command's result. The fields that end in CI are
// 95% half-widths, present only in a simulation's.
type Performance struct {
	Midnight Midnight      `json:"midnight"`
	Hourly   []Hour        `json:"hourly"`
	Overall  *Waits        `json:"overall"`
	Weekdays []Performance `json:"weekdays,omitempty"`
}

// Midnight is the "midnight" block.
type Midnight struct {
	First       int      `json:"first"`
	PMF         []Number `json:"pmf"`
	PMFCI       []Number `json:"pmf_ci,omitempty"`
	Mean        Number   `json:"mean"`
	MeanCI      *Number  `json:"mean_ci,omitempty"`
	SD          Number   `json:"sd"`
	SDCI        *Number  `json:"sd_ci,omitempty"`
	MeanQueue   Number   `json:"mean_queue"`
	MeanQueueCI *Number  `json:"mean_queue_ci,omitempty"`
	PFull       Number   `json:"p_full"`
	PFullCI     *Number  `json:"p_full_ci,omitempty"`
}

// Hour is an entry of the "hourly" block.
type Hour struct {
	Hour    int     `json:"hour"`
	Queue   Number  `json:"queue"`
	QueueCI *Number `json:"queue_ci,omitempty"`
	Waits
}

// Waits is the "overall" block, and part of each hour.
type Waits struct {
	PWait       Number  `json:"p_wait"`
	PWaitCI     *Number `json:"p_wait_ci,omitempty"`
	WaitHours   Number  `json:"wait_hours"`
	WaitHoursCI *Number `json:"wait_hours_ci,omitempty"`
	PWaitOver   Number  `json:"p_wait_over"`
	PWaitOverCI *Number `json:"p_wait_over_ci,omitempty"`
}

// Solved is the JSON form of values that have no intervals.
func Solved(p scenarios.Performance) Performance {
	m := p.Midnight
	out := Performance{Midnight: Midnight{
		First: m.First, PMF: numbers(m.PMF),
		Mean: Number(m.Mean), SD: Number(m.SD), MeanQueue: Number(m.MeanQueue), PFull: Number(m.PFull),
	}}
	for _, h := range p.Hourly {
		out.Hourly = append(out.Hourly, Hour{Hour: h.Hour, Queue: Number(h.Queue), Waits: waits(h.Waits)})
	}
	if p.Overall != nil {
		out.Overall = new(waits(*p.Overall))
	}
	for _, day := range p.Weekdays {
		out.Weekdays = append(out.Weekdays, Solved(day))
	}
	return out
}

// Simulated is the JSON form of estimates with their half-widths.
func Simulated(estimate, halfWidth scenarios.Performance) Performance {
	out := Solved(estimate)
	out.setIntervals(Solved(halfWidth))
	return out
}

func (p *Performance) setIntervals(half Performance) {
	m, h := &p.Midnight, half.Midnight
	m.PMFCI, m.MeanCI, m.SDCI, m.MeanQueueCI, m.PFullCI = h.PMF, &h.Mean, &h.SD, &h.MeanQueue, &h.PFull
	for i := range p.Hourly {
		p.Hourly[i].QueueCI = &half.Hourly[i].Queue
		p.Hourly[i].setIntervals(half.Hourly[i].Waits)
	}
	if p.Overall != nil {
		p.Overall.setIntervals(*half.Overall)
	}
	for i := range p.Weekdays {
		p.Weekdays[i].setIntervals(half.Weekdays[i])
	}
}

func (w *Waits) setIntervals(half Waits) {
	w.PWaitCI, w.WaitHoursCI, w.PWaitOverCI = &half.PWait, &half.WaitHours, &half.PWaitOver
}

func waits(w scenarios.Waits) Waits {
	return Waits{PWait: Number(w.PWait), WaitHours: Number(w.WaitHours), PWaitOver: Number(w.PWaitOver)}
}

func numbers(values []float64) []Number {
	out := make([]Number, len(values))
	for i, v := range values {
		out[i] = Number(v)
	}
	return out
}
