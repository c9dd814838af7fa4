package twowards

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
)

// Ward is one of the two, with the stream whose home it is.
type Ward struct {
	chain.Day
	Stream string
	// FillsTo is the count up to which it takes the other's waiting patients: its beds
	// less its reserve, or 0 if they do not overflow.
	FillsTo int
}

// lowest is the count below which there is only negligible mass.
func (w Ward) lowest() int {
	busy := min(w.Arrivals/w.Mu, float64(w.Beds))
	return int(max(0, busy-lattice.Reach(busy, lattice.NegligibleLog)))
}

// side is a ward on its axis.
type side struct {
	Ward
	axis
	reach int // the queue that it passes only with negligible chance
	step  *mat.Dense
	// oneFewer takes the coefficients of a queue, from index full + 1, to those after one has left it, from index full.
	oneFewer mat.Matrix
}

// newSide follows a queue of at most longest. While a ward has a queue it takes no
// outliers, so its own drift may bound the queue more closely.
func newSide(w Ward, longest float64, terms int) side {
	s := side{Ward: w, reach: int(min(longest, reach(w.Drift(), w.FullVariance())))}
	s.axis = newAxis(w.lowest(), w.Beds, s.reach, terms)
	s.step = s.matrix(w.Carry)
	down := s.matrix(func(f lattice.Weights) lattice.Weights { return lattice.Weights{First: f.First - 1, PMF: f.PMF} })
	s.oneFewer = down.Slice(s.full, s.size(), s.full+1, s.size())
	return s
}

// room is the number of the axis's counts at which the ward takes an outlier.
func (s side) room() int { return max(0, s.FillsTo-s.axis.lowest) }

// filled turns the matrix of a step into that of the step and then a round at which the
// other ward's queue has no end.
func (s side) filled(step *mat.Dense) *mat.Dense {
	for i := range s.room() {
		floats.Add(step.RawRowView(s.room()), step.RawRowView(i))
		clear(step.RawRowView(i))
	}
	return step
}

// sums is the vector that takes coefficients to their mass.
func (s side) sums() *mat.VecDense { return mat.NewVecDense(s.size(), s.masses) }

// pair is the chain. Its joint law has a row for each function of the first ward's axis,
// and a column for each of the second's.
type pair [2]side

// day takes the joint law from just after one round to just after the next. It also
// gives the mean number of each ward's own patients who moved.
func (p pair) day(law *mat.Dense) (next *mat.Dense, moved [2]float64) {
	next = new(mat.Dense)
	next.Product(p[0].step, law, p[1].step.T())
	moved[0] = overflow(p[0], p[1], func(count int) *mat.VecDense { return next.ColView(count).(*mat.VecDense) })
	moved[1] = overflow(p[1], p[0], func(count int) *mat.VecDense { return next.RowView(count).(*mat.VecDense) })
	return next, moved
}

// overflow moves waiting patients one at a time, from the emptiest host upwards. given(i)
// is the part of the law in which the host has its i-th count.
func overflow(home, host side, given func(i int) *mat.VecDense) (moved float64) {
	var shorter mat.VecDense
	queueMasses := home.sums().SliceVec(home.full+1, home.size())
	for i := range host.room() {
		queue := given(i).SliceVec(home.full+1, home.size()).(*mat.VecDense)
		after := given(i+1).SliceVec(home.full, home.size()).(*mat.VecDense)
		moved += mat.Dot(queue, queueMasses)
		shorter.MulVec(home.oneFewer, queue)
		after.AddVec(after, &shorter)
		queue.Zero()
	}
	return moved
}

// intake is the mean number of outliers a day that a ward takes from a queue without end.
// That is what it discharges, when each round fills it, less its own arrivals.
func intake(w Ward) float64 {
	if w.Drift() >= 0 || w.FillsTo <= w.lowest() {
		return 0
	}
	s := newSide(w, maxReach, fewestTerms)
	balance := s.filled(s.step)
	for i := range s.size() {
		balance.Set(i, i, balance.At(i, i)-1)
	}
	// One balance equation follows from the rest, and gives way to the law's sum.
	var law mat.VecDense
	one := mat.NewVecDense(s.size(), nil)
	one.SetVec(s.room(), 1)
	balance.SetRow(s.room(), s.masses)
	_ = law.SolveVec(balance, one) // a poor condition spoils only the guess of the queue's length, which is checked
	free := 0.0
	for i := range s.full {
		free += law.AtVec(i) * float64(s.full-i)
	}
	return -w.Drift() - w.Mu*free
}
