package validate

import "github.com/wardsim/wardsim/scenarios"

// Battery returns the wards on which [CheckSolver] tries a solver: the presets,
// then wards that are each hard in one way. All are within the note's model.
func Battery() []scenarios.Ward {
	ward := func(name string, beds int, utilization, meanStay float64) scenarios.Ward {
		return scenarios.Ward{Name: name, Beds: beds, ArrivalsPerDay: utilization * float64(beds) / meanStay, MeanLOSDays: meanStay}
	}
	only := func(hours ...int) []float64 {
		profile := make([]float64, scenarios.HoursPerDay)
		for _, hour := range hours {
			profile[hour] = 1
		}
		return profile
	}
	officeHours := ward("office-hours", 30, 0.9, 4)
	officeHours.ArrivalProfile, officeHours.DischargeProfile = only(9, 10, 11, 13, 14, 15, 16), only(14)
	nightMoves := ward("night-discharges", 30, 0.9, 4)
	nightMoves.DischargeProfile = only(22, 23, 0, 1)
	return append(scenarios.Presets(),
		ward("one-bed", 1, 0.7, 3),
		ward("one-night", 20, 0.9, 1),
		ward("long-stay", 40, 0.9, 40),
		ward("light-load", 10, 0.3, 5.3),
		ward("never-full", 300, 0.5, 5.3),
		ward("nearly-overloaded", 50, 0.99, 5.3),
		ward("large", 2000, 0.98, 5.3),
		officeHours, nightMoves)
}
