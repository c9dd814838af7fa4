package fit

import (
	"context"

	"github.com/wardsim/wardsim/internal/export"
)

const CensusFalseAlarmRate = censusFalseAlarmRate

// Estimate is Fit without the simulations that check the census.
func Estimate(ctx context.Context, e export.Export, s Settings) (Result, error) {
	r, err := estimate(ctx, e, s)
	if err == nil {
		r.Findings = findings(r)
	}
	return r, err
}
