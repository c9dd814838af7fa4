package invented

import (
	"bytes"
	"context"
	"fmt"
	"time"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// leadIn is the days before an export, in which those who are in beds as it begins have come.
const leadIn = scenarios.DaysPerYear

// Export is the CSV of all who were in a bed on so many days from Monday 1 January 2024,
// with the columns Ward, Specialty, Admitted and Discharged.
func Export(ctx context.Context, h scenarios.Hospital, days int, seed uint64) ([]byte, error) {
	spell := func(day float64) string {
		return time.Date(2024, time.January, 1, 0, int((day-leadIn)*scenarios.HoursPerDay*60), 0, 0, time.UTC).Format("2006-01-02 15:04")
	}
	names, specialty := h.Specialties()
	b, end := bytes.NewBufferString("Ward,Specialty,Admitted,Discharged\n"), float64(leadIn+days)
	_, err := sim.RunHospital(ctx, h, sim.Settings{Days: int64(end), Replications: 1, Seed: seed, OverallOnly: true, Trace: func(p sim.Patient) error {
		if p.Elsewhere || p.Discharge < leadIn || p.Admission >= end {
			return nil
		}
		discharged := ""
		if p.Discharge < end {
			discharged = spell(p.Discharge)
		}
		fmt.Fprintf(b, "%s,%s,%s,%s\n", h.Wards[p.Ward].Name, names[specialty[p.Stream]], spell(p.Admission), discharged)
		return nil
	}})
	return b.Bytes(), err
}
