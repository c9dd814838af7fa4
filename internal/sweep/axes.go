package sweep

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/text/yamlmap"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// The keys under vary.
const (
	keyBeds           = "beds"
	keyUtilization    = "utilization"
	keyArrivalsPerDay = "arrivals_per_day"
	keyMeanLOSDays    = "mean_los_days"
)

// maxUtilization lets a grid reach well into overload, and still catches a percentage.
const maxUtilization = 10

// readAxes refuses a value that no ward can have. A combination of good values
// that makes a bad ward is left to become a row with its reason.
func (g *Grid) readAxes(vary yamlmap.Value) error {
	m, err := vary.Map(keyBeds, keyUtilization, keyArrivalsPerDay, keyMeanLOSDays, keyWards, keyStreams)
	if err != nil {
		return err
	}
	if err := g.readParts(m); err != nil {
		return err
	}
	for _, axis := range []struct {
		key    string
		values *[]float64
		read   func(yamlmap.Value) (float64, error)
	}{
		{keyBeds, &g.Vary.Beds, readBeds(1)},
		{keyUtilization, &g.Vary.Utilization, readUtilization},
		{keyArrivalsPerDay, &g.Vary.ArrivalsPerDay, wardValue(func(w *scenarios.Ward, x float64) { w.ArrivalsPerDay = x })},
		{keyMeanLOSDays, &g.Vary.MeanLOSDays, wardValue(func(w *scenarios.Ward, x float64) { w.MeanLOSDays = x })},
	} {
		if v, ok := m.Get(axis.key); ok {
			if *axis.values, err = readSet(v, axis.read); err != nil {
				return err
			}
		}
	}
	switch size := g.Vary.size(); {
	case size > MaxCells:
		return vary.Errorf("makes %.0f cells, and the limit is %d; list fewer values, or split the grid into several", size, MaxCells)
	case g.Vary.Utilization != nil && g.Vary.ArrivalsPerDay != nil:
		return fmt.Errorf("%s: utilization sets the arrival rate, so arrivals_per_day cannot; vary only one of the two", m.Place(keyArrivalsPerDay))
	}
	if _, err := totals.WithMeanLOSDays(g.Scenario, 1, keyMeanLOSDays); err != nil && g.Vary.MeanLOSDays != nil {
		return fmt.Errorf("%s: %s: %w", m.Place(keyMeanLOSDays), g.Scenario.Name, err)
	}
	return nil
}

// readBeds reads a number of beds, of which there may be as few as fewest.
func readBeds(fewest int64) func(yamlmap.Value) (float64, error) {
	return func(v yamlmap.Value) (float64, error) {
		beds, err := v.Whole()
		if err == nil && (beds < fewest || beds > scenarios.MaxBeds) {
			err = v.Errorf("is %d; give a whole number from %d to %d", beds, fewest, scenarios.MaxBeds)
		}
		return float64(beds), err
	}
}

func readUtilization(v yamlmap.Value) (float64, error) {
	x, err := v.Number()
	if err == nil && (x <= 0 || x > maxUtilization) {
		err = v.Errorf("is %v; give a share of the beds above 0, such as 0.85 for 85%%", x)
	}
	return x, err
}

// wardValue reads a number and holds it to the limits of the field that set fills.
func wardValue(set func(*scenarios.Ward, float64)) func(yamlmap.Value) (float64, error) {
	return func(v yamlmap.Value) (float64, error) {
		x, err := v.Number()
		if err != nil {
			return 0, err
		}
		w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1}
		set(&w, x)
		if err := w.CheckValues(); err != nil {
			return 0, fmt.Errorf("%s: %w", v.Place(), err)
		}
		return x, nil
	}
}
