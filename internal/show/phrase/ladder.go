package phrase

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/validate"
)

// Ladder words a ladder, as in "utilization 1 − 1/√N and mean stay 5.3 days".
func Ladder(l validate.Ladder) string {
	utilization, stay := render.Number(1-l.Beta).String(), Amount(l.MeanLOSDays, "day")
	if l.SlackExponent != 0 {
		utilization = fmt.Sprintf("1 − %s/%s", render.Number(l.Beta), powerOfN(l.SlackExponent))
	}
	if l.StayExponent != 0 {
		stay = fmt.Sprintf("%s × %s days", render.Number(l.MeanLOSDays), powerOfN(l.StayExponent))
	}
	return fmt.Sprintf("utilization %s and mean stay %s", utilization, stay)
}

func powerOfN(exponent float64) string {
	switch exponent {
	case 0.5:
		return "√N"
	case 1:
		return "N"
	}
	return "N^" + render.Number(exponent).String()
}

var metricNames = map[validate.Metric]string{
	validate.Kolmogorov: "Kolmogorov", validate.Wasserstein: "Wasserstein", validate.MeanQueueError: "mean queue", validate.PFullError: "P(full)",
}

// Metric names a metric of error.
func Metric(m validate.Metric) string { return metricNames[m] }
