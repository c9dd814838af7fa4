package analytic

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

type referenceHour struct {
	Queue     float64 `json:"queue"`
	PWait     float64 `json:"p_wait"`
	WaitHours float64 `json:"wait_hours"`
	PWaitOver float64 `json:"p_wait_over"`
}

type referenceWard struct {
	Scenario     scenarios.Ward             `json:"scenario"`
	Midnight     map[Method]scenarios.Law   `json:"midnight"`
	HourlyExact  []referenceHour            `json:"hourly_exact"`
	HourlyNormal map[Method][]referenceHour `json:"hourly_normal"`
}

func readReference[T any](t *testing.T, name string) T {
	t.Helper()
	var value T
	data, err := os.ReadFile(filepath.Join("..", "testdata", "reference", name+".json"))
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func nearHours(t *testing.T, got []scenarios.Hour, want []referenceHour, tolerance float64) {
	t.Helper()
	if len(got) != scenarios.HoursPerDay || len(want) != scenarios.HoursPerDay {
		t.Fatalf("got %d hours and want %d", len(got), len(want))
	}
	for h, r := range want {
		what := fmt.Sprint("hour ", h)
		near(t, what+": queue", got[h].Queue, r.Queue, tolerance)
		nearWaits(t, what, got[h].Waits, scenarios.Waits{PWait: r.PWait, WaitHours: r.WaitHours, PWaitOver: r.PWaitOver}, tolerance)
	}
}

func TestPresetsMatchReference(t *testing.T) {
	for _, preset := range scenarios.Presets() {
		reference := readReference[referenceWard](t, preset.Name)
		for _, c := range []struct {
			method, reference Method
			bound             float64
		}{
			{Exact, Exact, exactErrorBound},
			{Formula, Formula, exactErrorBound},
			{Diffusion, Diffusion, densityErrorBound},
			{Projection, Diffusion, densityErrorBound},
		} {
			t.Run(preset.Name+"/"+string(c.method), func(t *testing.T) {
				got := mustSolve(t, reference.Scenario, Settings{Method: c.method, Hourly: HourlyNormal})
				near(t, "L¹ error", scenarios.L1(got.Midnight.Law, reference.Midnight[c.reference]), 0, c.bound)
				nearHours(t, got.Hourly, reference.HourlyNormal[c.reference], hourlyNormalBound)
			})
		}
		t.Run(preset.Name+"/hourly exact", func(t *testing.T) {
			nearHours(t, mustSolve(t, reference.Scenario, Settings{}).Hourly, reference.HourlyExact, hourlyExactBound)
		})
	}
}

func TestTheorem1MatchesReference(t *testing.T) {
	const distanceBound = 1e-6 // as promised
	reference := readReference[struct {
		Beta        float64 `json:"beta"`
		MeanLOSDays float64 `json:"mean_los_days"`
		Start       float64 `json:"start"`
		Rows        []struct {
			Beds     int     `json:"beds"`
			Day      int     `json:"day"`
			Distance float64 `json:"exact_distance"`
		} `json:"rows"`
	}](t, "theorem1")
	if len(reference.Rows) == 0 {
		t.Fatal("the reference has no rows")
	}
	ladder := scenarios.QED{Beta: reference.Beta, MeanLOSDays: reference.MeanLOSDays, Start: reference.Start}
	for _, row := range reference.Rows {
		w, start, err := ladder.Rung(row.Beds)
		if err != nil {
			t.Fatal(err)
		}
		finite := must(Transient(t.Context(), w, start, row.Day))
		limit := must(LimitOf(ladder).Laws(t.Context(), row.Day))
		near(t, fmt.Sprintf("%+v", row), limit[row.Day].Distance(finite[row.Day], row.Beds), row.Distance, distanceBound)
	}
}
