package analytic

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/ward/measure"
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
	t.Parallel()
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
	t.Parallel()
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

type generalWard struct {
	Scenario             scenarios.Ward
	Simulated, Unlimited map[string][2]float64 // an estimate and its standard error
	ExactWeekdays        []map[string]float64  `json:"exact_weekdays"`
}

// valueAt reads a path such as weekdays.2.midnight.mean.
func valueAt(p scenarios.Performance, path string) float64 {
	block, rest, _ := strings.Cut(path, ".")
	number, key, numbered := strings.Cut(rest, ".")
	index, _ := strconv.Atoi(number)
	switch {
	case block == "weekdays" && p.Weekdays != nil:
		return valueAt(p.Weekdays[index], key)
	case block == "weekdays":
		return valueAt(p, key)
	case rest == "mean_square":
		return p.Midnight.Mean*p.Midnight.Mean + p.Midnight.SD*p.Midnight.SD
	case !numbered:
		key, index = rest, measure.AllHours
	case block == "streams":
		index = measure.AllHours
	}
	all := slices.Concat(measure.Midnight, measure.Hourly)
	return all[slices.IndexFunc(all, func(m *measure.Measure) bool { return m.Key == key })].At(p, index)
}

func TestGeneralWardsMatchReference(t *testing.T) {
	t.Parallel()
	const (
		falseAlarms   = 1e-3 // for all of one ward's simulated values
		leastDegrees  = 30   // behind their standard errors
		exactRounding = 1e-8
	)
	within := func(t *testing.T, got Solution, want map[string][2]float64) {
		limit := distuv.StudentsT{Sigma: 1, Nu: leastDegrees}.Quantile(1 - falseAlarms/2/float64(len(want)))
		for path, estimate := range want {
			if x := valueAt(got.Performance, path); !(math.Abs(x-estimate[0]) <= limit*estimate[1]) {
				t.Errorf("%s gives %s = %v, want %v ± %v", got.Method, path, x, estimate[0], limit*estimate[1])
			}
		}
	}
	wards := readReference[struct{ Wards []generalWard }](t, "general").Wards
	if len(wards) != 4 || len(wards[0].ExactWeekdays) != scenarios.DaysPerWeek {
		t.Fatalf("got %d wards", len(wards))
	}
	for _, reference := range wards {
		t.Run(reference.Scenario.Name, func(t *testing.T) {
			streams := reference.Scenario.AllStreams()
			for i, s := range streams {
				streams[i] = s.WithLOSWeights(s.LOSWeights)
			}
			w := reference.Scenario.WithStreams(streams)
			within(t, mustSolve(t, w, Settings{Method: Unlimited}), reference.Unlimited)
			if reference.ExactWeekdays == nil {
				return
			}
			exact := mustSolve(t, w, Settings{})
			within(t, exact, reference.Simulated)
			for day, values := range reference.ExactWeekdays {
				for key, want := range values {
					near(t, fmt.Sprint(key, " on day ", day), valueAt(exact.Weekdays[day], "midnight."+key), want, exactRounding)
				}
			}
		})
	}
}
