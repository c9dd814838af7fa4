package sizing

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// Factors are tried between those that make the utilization mostUtilization,
	// where nine patients in ten are placed elsewhere, and leastUtilization.
	mostUtilization, leastUtilization = 10, 1e-4
	// widestFactorStep is the most by which the logarithms of neighbouring factors
	// differ. In a ward of over 50 beds a step is one bed's worth.
	widestFactorStep = 0.02
)

// Factor is the most by which something may be multiplied, with the targets still met.
type Factor struct {
	Value float64
	// Ward is changed by the factor.
	Ward scenarios.Ward
}

// ladder numbers the factors on a ward from the largest down, in equal steps of
// their logarithm, so that the search for beds serves for them too.
type ladder struct {
	ward      scenarios.Ward
	change    func(factor float64) whatif.Change
	top, step float64
}

func (l ladder) factor(rung float64) float64 { return l.top * math.Exp(-rung*l.step) }

// rung is the first whose factor is at most the given one.
func (l ladder) rung(factor float64) int { return int(math.Ceil(math.Log(l.top/factor) / l.step)) }

func (l ladder) at(rung int) (scenarios.Ward, error) {
	w, _, err := l.change(l.factor(float64(rung))).Apply(l.ward)
	return w, err
}

// limits gives the last rung that is overloaded or no possible ward, and the last
// possible one after it. The ward as it stands is possible.
func (l ladder) limits() (floor, ceiling int) {
	own := max(l.rung(1), 1)
	ceiling = own + sort.Search(l.rung(leastUtilization/l.ward.Utilization())-own, func(i int) bool {
		_, err := l.at(own + i + 1)
		return err != nil
	})
	return sort.Search(ceiling, func(i int) bool {
		w, err := l.at(i + 1)
		return err == nil && w.Check() == nil
	}), ceiling
}

// Largest finds the largest factor in a change, such as [whatif.ScaleDemand], with which the
// ward's own beds meet the targets, with the effort that [Settings.Patients] sets. It is nil
// if they miss them however far the factor falls.
func Largest(ctx context.Context, w scenarios.Ward, change func(float64) whatif.Change, targets []Target, s Settings) (*Factor, error) {
	if err := checkTargets(w, targets); err != nil {
		return nil, err
	}
	beds := float64(w.Beds)
	l := ladder{w, change, mostUtilization / w.Utilization(), min(widestFactorStep, 1/beds)}
	floor, ceiling := l.limits()
	if floor == ceiling {
		return nil, nil
	}
	// One SD of the census is this many rungs, and the easy rung is that far from overload.
	stride := int(math.Ceil(1 / math.Sqrt(beds) / l.step))
	easy := min(max(floor, l.rung(1/w.Utilization()))+stride, ceiling)
	var boundary float64
	_, err := s.byBestMethod([]scenarios.Ward{w}, func(s Settings) error {
		t := &trials{ctx: ctx, targets: targets, easy: easy, known: map[int]Outcome{}, ward: func(rung int) scenarios.Ward {
			w, _ := l.at(min(rung, ceiling)) // one that is impossible has no measures
			return w
		}}
		t.design, t.err = shortDesign(t.ward(easy), s)
		boundary = t.boundary(t.fewest(search{floor: floor, ceiling: ceiling, start: easy, stride: (stride + 1) / 2}, bestGuess))
		return t.err
	})
	if errors.Is(err, errNonePasses) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	f := &Factor{Value: l.factor(boundary)}
	if f.Ward, _, err = change(f.Value).Apply(w); err != nil || f.Ward.Check() != nil {
		// The boundary lies past the last rung that is stable and possible.
		f.Value = l.factor(math.Floor(boundary) + 1)
		f.Ward, _, err = change(f.Value).Apply(w)
	}
	return f, err
}
