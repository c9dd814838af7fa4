package validate

import (
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

func TestAgainstSaysWhere(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-500")
	for _, c := range []struct {
		name  string
		spoil func(p *scenarios.Performance)
		want  string // in the first failure; none if empty
	}{
		{"right", func(*scenarios.Performance) {}, ""},
		{"only a law", func(p *scenarios.Performance) {
			p.Hourly, p.Overall, p.Midnight.Mean = nil, nil, math.NaN()
		}, ""},
		{"mass moved", func(p *scenarios.Performance) {
			p.Midnight.PMF[480-p.Midnight.First] -= 0.001
			p.Midnight.PMF[481-p.Midnight.First] += 0.001
		}, "at count 480"},
		{"mass moved in a zigzag", func(p *scenarios.Performance) {
			for n := 450; n < 550; n += 2 {
				p.Midnight.PMF[n-p.Midnight.First] -= 0.001 / 50
				p.Midnight.PMF[n+1-p.Midnight.First] += 0.001 / 50
			}
		}, "misplaced mass"},
		{"a little mass far out", func(p *scenarios.Performance) {
			p.Midnight.PMF = append(p.Midnight.PMF, make([]float64, 100_000)...)
			p.Midnight.PMF[480-p.Midnight.First] -= 9e-5
			p.Midnight.PMF[100_000] += 9e-5
		}, "it implies failed"},
		{"a negative probability", func(p *scenarios.Performance) {
			p.Midnight.PMF[0] -= 1e-8
			p.Midnight.PMF[1] += 1e-8
		}, "is a law failed"},
		{"mass lost", func(p *scenarios.Performance) { p.Midnight.PMF = p.Midnight.PMF[:600-p.Midnight.First] }, "midnight law"},
		{"off by one", func(p *scenarios.Performance) { p.Midnight.First++ }, "midnight law"},
		{"NaN in the law", func(p *scenarios.Performance) { p.Midnight.PMF[7] = math.NaN() }, "midnight law"},
		{"one wait", func(p *scenarios.Performance) { p.Hourly[14].WaitHours *= 1.01 }, "wait_hours at 14:00"},
		{"an infinite queue", func(p *scenarios.Performance) { p.Hourly[3].Queue = math.Inf(1) }, "queue at 03:00"},
		{"a summary", func(p *scenarios.Performance) { p.Midnight.SD *= 1.001 }, "worst is sd"},
		{"overall", func(p *scenarios.Performance) { p.Hourly, p.Overall.PWait = nil, 0.5 }, "p_wait overall"},
	} {
		answer, err := solveOnce(t.Context(), w, analytic.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		c.spoil(&answer.Performance)
		r, err := Against(t.Context(), w, answer.Performance, Settings{Tolerance: 1e-4})
		failures := Report{Checks: r.Checks}.Failures()
		if err != nil || r.Passed != (c.want == "") || !r.Passed && !strings.Contains(failures[0].String(), c.want) {
			t.Errorf("%s: got %v, %v", c.name, failures, err)
		}
	}
}

func TestAgainstRefusesWhatItCannotJudge(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	answer := func(first int, pmf ...float64) scenarios.Performance {
		return scenarios.Performance{Midnight: scenarios.Midnight{Law: scenarios.Law{First: first, PMF: pmf}}}
	}
	for want, err := range map[string]error{
		"empty":       second(Against(t.Context(), w, answer(0), Settings{})),
		"the limit":   second(Against(t.Context(), w, answer(math.MaxInt, 1), Settings{})),
		"los_weights": second(Against(t.Context(), w.WithLOSWeights([]float64{1, 1}), answer(0, 1), Settings{})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }

func TestAgainstSaysWhatItDidNotJudge(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	for want, omit := range map[string]func(*scenarios.Performance){
		"": func(*scenarios.Performance) {},
		"Not judged: queue, in_beds, p_wait, wait_hours and p_wait_over.": func(p *scenarios.Performance) { p.Hourly, p.Overall = nil, nil },
		"Not judged: 1 of the 25 values of p_wait.":                       func(p *scenarios.Performance) { p.Hourly[3].PWait = math.NaN() },
	} {
		answer, err := solveOnce(t.Context(), w, analytic.Settings{})
		omit(&answer.Performance)
		r, againstErr := Against(t.Context(), w, answer.Performance, Settings{})
		if err != nil || againstErr != nil || strings.Join(r.Notes, "") != want {
			t.Errorf("got %q, %v, %v; want %q", r.Notes, err, againstErr, want)
		}
	}
}
