package lattice

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
)

// rescaleAbove keeps the weights from overflowing when the lowest state is very rare.
const rescaleAbove = 1e100

// Stationary solves πP = π by the elimination of Grassmann, Taksar and Heyman
// (Operations Research 33(5), 1985), which never subtracts and so stays accurate
// however slowly the chain mixes. Row i holds the chances of moving from state
// i; a chance that it lacks, or that leads to no state, counts as staying put.
func Stationary(ctx context.Context, rows []Weights) ([]float64, error) {
	rows, firstSource := withRoomForFill(rows)
	exit := make([]float64, len(rows)) // the chance of a move down, once the states above are gone
	bottom := len(rows) - 1
	for ; bottom > 0; bottom-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		down := Between(rows[bottom], 0, bottom-1)
		if exit[bottom] = floats.Sum(down.PMF); exit[bottom] == 0 {
			break // the states below are never visited again
		}
		for _, row := range rows[firstSource[bottom]:bottom] {
			if up := row.At(bottom); up > 0 {
				AddTo(row, up/exit[bottom], down)
			}
		}
	}
	pi := make([]float64, len(rows))
	pi[bottom] = 1
	for k := bottom + 1; k < len(rows); k++ {
		for i := firstSource[k]; i < k; i++ {
			pi[k] += pi[i] * rows[i].At(k)
		}
		if pi[k] /= exit[k]; pi[k] > rescaleAbove {
			floats.Scale(1/pi[k], pi[:k+1])
		}
	}
	floats.Scale(1/floats.Sum(pi), pi)
	return pi, nil
}

// Nystrom is Nyström's method. A Gauss rule in place of the integral makes a Markov chain on
// the rule's nodes, with one more state, the last, for a tail of mass 1 and of known shape. It
// gives the stationary masses on the nodes and then on the tail's, and the tail's whole mass.
func Nystrom(ctx context.Context, nodes []float64, tail numeric.Rule, step func(from float64) Weights) (masses []float64, above float64, err error) {
	fromTail := Weights{PMF: make([]float64, len(nodes)+1)}
	for i, x := range tail.At {
		AddTo(fromTail, tail.Weights[i], step(x))
	}
	if masses, err = Stationary(ctx, append(lists.Map(nodes, step), Trimmed(fromTail, 0))); err != nil {
		return nil, 0, err
	}
	masses, above = append(masses[:len(nodes):len(nodes)], tail.Weights...), masses[len(nodes)]
	floats.Scale(above, masses[len(nodes):])
	return masses, above, nil
}

// withRoomForFill copies the rows into storage that elimination cannot outgrow,
// and gives for each state the lowest state that can move to it or beyond.
func withRoomForFill(rows []Weights) (roomy []Weights, firstSource []int) {
	n := len(rows)
	roomy, firstSource = make([]Weights, n), make([]int, 0, n)
	for i, row := range rows {
		for len(firstSource) <= min(max(row.Last(), i), n-1) {
			firstSource = append(firstSource, i)
		}
	}
	first := n
	for i := n - 1; i >= 0; i-- {
		first = max(0, min(first, i, rows[i].First))
		last := min(max(rows[i].Last(), i), n-1)
		roomy[i] = Weights{First: first, PMF: make([]float64, last-first+1)}
		AddTo(roomy[i], 1, rows[i])
	}
	return roomy, firstSource
}
