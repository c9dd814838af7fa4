package measure

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestEveryNumberOfAPerformanceIsOneMeasure(t *testing.T) {
	p := scenarios.Performance{Hourly: make([]scenarios.Hour, scenarios.HoursPerDay)}
	for _, m := range slices.Concat(Midnight, OnTheHour, HospitalWaits) {
		*m.In(&p, 3)++
	}
	for _, block := range []any{p.Midnight, p.Hourly[3], p.Hourly[3].Waits} {
		for field, value := range reflect.ValueOf(block).Fields() {
			if value.CanFloat() && value.Float() != 1 {
				t.Errorf("%v measures point to %T.%s", value.Float(), block, field.Name)
			}
		}
	}
}

func TestAValueThatDoesNotExistIsNaN(t *testing.T) {
	whole := scenarios.Performance{Hourly: make([]scenarios.Hour, scenarios.HoursPerDay), Overall: &scenarios.Waits{PWait: 0.25}}
	if got := PWait.Of(whole); got != 0.25 {
		t.Errorf("p_wait over all hours is %v", got)
	}
	for _, x := range []float64{Queue.Of(whole), PWait.Of(scenarios.Performance{}), PWait.At(scenarios.Performance{}, 0)} {
		if !math.IsNaN(x) {
			t.Errorf("got %v, want NaN", x)
		}
	}
}
