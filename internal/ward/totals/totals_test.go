package totals

import (
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// mixed has numbers that are exact in binary.
func mixed() scenarios.Ward {
	atHour := func(hour int) []float64 {
		profile := make([]float64, scenarios.HoursPerDay)
		profile[hour] = 1
		return profile
	}
	return scenarios.Ward{Beds: 20, Streams: []scenarios.Stream{
		{Name: "a", ArrivalsPerDay: 3, MeanLOSDays: 2, DischargeProfile: atHour(9)},
		{Name: "b", ArrivalsPerDay: 1, MeanLOSDays: 4, DischargeProfile: atHour(15)},
		{Name: "c", ArrivalsPerDay: 4, MeanStayHours: 12},
	}}
}

func TestTotalsWeighStreamsByTheirArrivals(t *testing.T) {
	if got := MeanStayDays(mixed()); got != 1.5 {
		t.Errorf("the mean stay is %v", got)
	}
	if shares, ok := DischargeShares(mixed()); !ok || shares[9] != 0.75 || shares[15] != 0.25 {
		t.Errorf("the discharges' shares are %v", shares)
	}
}

func TestSettingTheRateLeavesTheFirstWardAlone(t *testing.T) {
	w := mixed()
	if got := WithArrivalsPerDay(w, 16); got.Streams[0].ArrivalsPerDay != 6 || got.TotalArrivalsPerDay() != 16 || w.TotalArrivalsPerDay() != 8 {
		t.Errorf("got %+v from %+v", got, w)
	}
}
