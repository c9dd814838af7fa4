package main

import (
	"math"
	"testing"
)

func TestOnlyAChangePastThePromiseCounts(t *testing.T) {
	exact, estimate := value{X: 2, Error: 1e-6}, value{X: 2, HalfWidth: 0.1}
	for name, c := range map[string]struct {
		was, got value
		changed  bool
	}{
		"rounding":                {exact, value{X: 2 + 1e-7, Error: 1e-6}, false},
		"a small error":           {exact, value{X: 2 + 1e-5, Error: 1e-6}, true},
		"NaN":                     {exact, value{X: math.NaN()}, true},
		"other days":              {estimate, value{X: 2.2, HalfWidth: 0.13}, false},
		"a bias":                  {estimate, value{X: 2.5, HalfWidth: 0.1}, true},
		"a bias in a wide range":  {estimate, value{X: 2.5, HalfWidth: 1}, true},
		"a narrower interval":     {estimate, value{X: 2, HalfWidth: 0.08}, true},
		"no interval":             {estimate, value{X: 2, HalfWidth: math.NaN()}, true},
		"nothing promised before": {value{HalfWidth: math.NaN()}, estimate, false},
		"no value either time":    {value{X: math.NaN()}, value{X: math.NaN()}, false},
	} {
		if err := (results{"x": c.got}).within(results{"x": c.was}); (err != nil) != c.changed {
			t.Errorf("%s: %v", name, err)
		}
	}
}
