package numeric

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// schur is a matrix as Q·T·Qᵀ, with Q orthogonal and T upper triangular but for blocks
// of two rows on its diagonal. Unlike eigenvectors, Q is never ill conditioned.
type schur struct {
	q, t   *mat.Dense
	blocks []block // from the last to the first
}

// block is the rows from lo up to hi.
type block struct{ lo, hi int }

func schurOf(a *mat.Dense) schur {
	n, _ := a.Dims()
	s, impl := schur{t: mat.DenseCopyOf(a)}, gonum.Implementation{}
	t, tau, work := s.t.RawMatrix().Data, make([]float64, n-1), make([]float64, n*n)
	impl.Dgehrd(n, 0, n-1, t, n, tau, work, len(work))
	s.q = mat.DenseCopyOf(s.t)
	q := s.q.RawMatrix().Data
	impl.Dorghr(n, 0, n-1, q, n, tau, work, len(work))
	impl.Dhseqr(lapack.EigenvaluesAndSchur, lapack.SchurOrig, n, 0, n-1, t, n, make([]float64, n), make([]float64, n), q, n, work, len(work))
	for hi := n; hi > 0; {
		lo := hi - 1
		if lo > 0 && s.t.At(lo, lo-1) != 0 {
			lo--
		}
		s.blocks, hi = append(s.blocks, block{lo, hi}), lo
	}
	return s
}

func (s schur) diagonal(b block) mat.Matrix { return s.t.Slice(b.lo, b.hi, b.lo, b.hi) }

// Stein solves X − A·X·Bᵀ = R for many R, by the method of Bartels and Stewart.
type Stein struct {
	a, b     schur
	inverses []mat.Dense // of the equation for each pair of blocks, in the order of their use
}

// NewStein prepares the equation. No eigenvalue of a times one of b may be 1.
func NewStein(a, b *mat.Dense) *Stein {
	s := &Stein{a: schurOf(a), b: schurOf(b)}
	for _, rows := range s.a.blocks {
		for _, columns := range s.b.blocks {
			var small mat.Dense
			small.Kronecker(s.a.diagonal(rows), s.b.diagonal(columns))
			small.Scale(-1, &small)
			for i := range small.RawMatrix().Rows {
				small.Set(i, i, 1+small.At(i, i))
			}
			_ = small.Inverse(&small) // it complains only of the condition, which the caller's residual shows
			s.inverses = append(s.inverses, small)
		}
	}
	return s
}

// Solve gives X.
func (s *Stein) Solve(r *mat.Dense) *mat.Dense {
	var x, y mat.Dense
	y.Product(s.a.q.T(), r, s.b.q)
	n, m := y.Dims()
	carried, inverses := mat.NewDense(n, m, nil), s.inverses // carried is Y·Tᵀ of b, as far as Y is known
	for _, rows := range s.a.blocks {
		for i := rows.lo; i < rows.hi; i++ {
			for k := rows.hi; k < n; k++ {
				floats.AddScaled(y.RawRowView(i), s.a.t.At(i, k), carried.RawRowView(k))
			}
		}
		for _, columns := range s.b.blocks {
			s.solveBlock(&y, carried, rows, columns, &inverses[0])
			inverses = inverses[1:]
		}
	}
	x.Product(s.a.q, &y, s.b.q.T())
	return &x
}

// solveBlock replaces a block of y by the solution, which the columns to its right hold already.
func (s *Stein) solveBlock(y, carried *mat.Dense, rows, columns block, inverse *mat.Dense) {
	width := columns.hi - columns.lo
	size := (rows.hi - rows.lo) * width
	var known [4]float64
	for e := range size {
		i, j := rows.lo+e/width, columns.lo+e%width
		carried.Set(i, j, floats.Dot(y.RawRowView(i)[columns.hi:], s.b.t.RawRowView(j)[columns.hi:]))
		known[e] += y.At(i, j)
		for k := rows.lo; k < rows.hi; k++ {
			known[(k-rows.lo)*width+e%width] += s.a.t.At(k, i) * carried.At(i, j)
		}
	}
	for e := range size {
		i, j := rows.lo+e/width, columns.lo+e%width
		y.Set(i, j, floats.Dot(inverse.RawRowView(e), known[:size]))
		for k := columns.lo; k < columns.hi; k++ {
			carried.RawRowView(i)[k] += y.At(i, j) * s.b.t.At(k, j)
		}
	}
}
