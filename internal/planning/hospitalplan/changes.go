package hospitalplan

import (
	"context"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// mostChangePatients is about the most that a run of the default length follows.
const mostChangePatients = 10_000_000

// Compare is [sizing.Compare] with runs no longer than honest intervals need, which a run of
// one year reports. In a small hospital that is a tenth of the default.
func Compare(ctx context.Context, variants []whatif.Variant, s sizing.Settings) (sizing.Comparison, error) {
	probe := s
	probe.Days, probe.Progress = scenarios.DaysPerYear, nil
	c, err := sizing.Compare(ctx, variants, probe)
	if err != nil {
		return c, err
	}
	for _, o := range c.Rows {
		s.Days = max(s.Days, o.DaysNeeded)
	}
	if float64(s.Days)*variants[0].Ward.TotalArrivalsPerDay() > mostChangePatients {
		s.Days = 0
	}
	return sizing.Compare(ctx, variants, s)
}
