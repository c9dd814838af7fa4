package sweep

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// MaxCells limits a grid. Each cell is a file, and a merge holds them all in memory.
const MaxCells = 100_000

// Grid is a study in its one canonical form, with values in rising order and
// defaults filled in, so that two spellings of a grid file give equal Grids. Its
// JSON is part of the folder's format.
type Grid struct {
	Scenario           scenarios.Ward        `json:"scenario"`
	Hospital           *scenarios.Hospital   `json:"hospital,omitempty"` // if it is one; Scenario is then its beds, pooled
	Vary               Axes                  `json:"vary"`
	Methods            []string              `json:"methods"`
	Hourly             analytic.HourlyMethod `json:"hourly"`
	Days               int64                 `json:"days,omitempty"` // 0 lets the simulator choose for each ward
	Seed               uint64                `json:"seed"`
	WaitThresholdHours float64               `json:"wait_threshold_hours"`
}

// Axes are the values that replace the scenario's. An empty axis replaces
// nothing, and Utilization or ArrivalsPerDay is empty.
type Axes struct {
	Beds           []float64 `json:"beds,omitempty"`
	Utilization    []float64 `json:"utilization,omitempty"`
	ArrivalsPerDay []float64 `json:"arrivals_per_day,omitempty"`
	MeanLOSDays    []float64 `json:"mean_los_days,omitempty"`
	// Parts are those of a hospital's wards and then of its streams, in the hospital's order.
	Parts []Part `json:"parts,omitempty"`
}

func (a Axes) all() [][]float64 {
	all := [][]float64{a.Beds, a.Utilization, a.ArrivalsPerDay, a.MeanLOSDays}
	for _, part := range a.Parts {
		all = append(all, part.Values)
	}
	return all
}

func (a Axes) equal(b Axes) bool { return slices.EqualFunc(a.all(), b.all(), slices.Equal) }

// size is the number of combinations, as a float so that it cannot overflow.
func (a Axes) size() float64 {
	n := 1.0
	for _, values := range a.all() {
		n *= float64(max(1, len(values)))
	}
	return n
}

// Cell is one ward of a grid. It may be one that cannot be computed.
type Cell struct {
	Number int // from 1
	Ward   scenarios.Ward
	// Utilization is the grid's own value where it gives one. The ward's differs
	// by rounding, which would split the rows that a user groups by it.
	Utilization float64
	Seed        uint64
	// Hospital is set in a hospital's grid, with a value for each of [Axes.Parts].
	Hospital *scenarios.Hospital
	Parts    []float64
}

func (c Cell) String() string {
	if c.Hospital != nil {
		return fmt.Sprintf("cell %d (utilization %.6g, values %v)", c.Number, c.Utilization, c.Parts)
	}
	return fmt.Sprintf("cell %d (beds %d, utilization %.6g, mean stay %.6g)", c.Number, c.Ward.Beds, c.Utilization, totals.MeanStayDays(c.Ward))
}

// Size is the number of cells.
func (g Grid) Size() int { return int(g.Vary.size()) }

// cell returns the cell of that number. Beds change slowest, and the stay fastest.
func (g Grid) cell(number int) Cell {
	rest := number - 1
	next := func(values []float64, otherwise float64) float64 {
		if len(values) == 0 {
			return otherwise
		}
		value := values[rest%len(values)]
		rest /= len(values)
		return value
	}
	w, c := g.Scenario, Cell{Number: number, Parts: make([]float64, len(g.Vary.Parts))}
	for i, part := range slices.Backward(g.Vary.Parts) {
		c.Parts[i] = next(part.Values, 0)
	}
	if g.Hospital != nil {
		c.Hospital = g.withParts(c.Parts)
		w = c.Hospital.Pooled()
	}
	if days := next(g.Vary.MeanLOSDays, 0); days != 0 {
		w, _ = totals.WithMeanLOSDays(w, days, keyMeanLOSDays) // readAxes has refused a ward that this refuses
	}
	if rate := next(g.Vary.ArrivalsPerDay, 0); rate != 0 {
		w = totals.WithArrivalsPerDay(w, rate)
	}
	utilization := next(g.Vary.Utilization, 0)
	w.Beds = int(next(g.Vary.Beds, float64(w.Beds)))
	if utilization == 0 {
		utilization = w.Utilization()
	} else {
		w = totals.WithArrivalsPerDay(w, utilization*float64(w.Beds)/totals.MeanStayDays(w))
	}
	c.Ward, c.Utilization = w, utilization
	if c.Hospital != nil {
		for i, s := range w.Streams {
			c.Hospital.Streams[i].Stream = s
		}
		w.Beds = 0 // so that any beds and rules meet the same patients
	}
	c.Seed = cellSeed(g.Seed, w)
	return c
}

// seedBits keeps a cell's seed within the 15 digits that a spreadsheet holds. Two
// cells of the largest grid then share a seed for one grid in 50,000.
const seedBits = 48

// cellSeed hashes the values that make the cell, not its place, so a cell keeps
// its numbers when the grid grows around it.
func cellSeed(seed uint64, w scenarios.Ward) uint64 {
	var key []byte
	for _, word := range []uint64{seed, uint64(w.Beds), math.Float64bits(w.TotalArrivalsPerDay()), math.Float64bits(totals.MeanStayDays(w))} {
		key = binary.BigEndian.AppendUint64(key, word)
	}
	sum := sha256.Sum256(key)
	return binary.BigEndian.Uint64(sum[:]) >> (64 - seedBits)
}

// idDigits is the length of a grid's id: 64 bits, in hexadecimal.
const idDigits = 16

// id is a hash of all that decides the results. The ward's name does not, and it
// changes when a scenario file without one is renamed.
func (g Grid) id() (string, error) {
	g.Scenario.Name = ""
	if g.Hospital != nil {
		unnamed := *g.Hospital
		unnamed.Name, g.Hospital = "", &unnamed
	}
	content, err := json.Marshal(g)
	return checksum(content)[:idDigits], err
}

func checksum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
