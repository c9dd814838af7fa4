package numeric

import (
	"context"
	"math"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
)

// GMRES solves Ax = b by Saad and Schultz's method, given the product with A. It stops
// when the residual's Euclidean norm is within the tolerance, or after so many steps.
func GMRES(ctx context.Context, times func([]float64) []float64, b []float64, tolerance float64, steps int) ([]float64, error) {
	x, norm := make([]float64, len(b)), floats.Norm(b, 2)
	basis := [][]float64{floats.ScaleTo(make([]float64, len(b)), 1/norm, b)}
	// Rotations keep A, as the basis sees it, upper triangular. They turn b into rotated,
	// whose last entry is the residual.
	var columns [][]float64
	var cos, sin []float64
	rotated := []float64{norm}
	for k := 0; k < steps && math.Abs(rotated[k]) > tolerance; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next, column := times(basis[k]), make([]float64, k+1)
		for i, v := range basis {
			column[i] = floats.Dot(next, v)
			floats.AddScaled(next, -column[i], v)
		}
		for i := range k {
			column[i], column[i+1] = cos[i]*column[i]+sin[i]*column[i+1], cos[i]*column[i+1]-sin[i]*column[i]
		}
		length := math.Sqrt(floats.Dot(next, next))
		floats.Scale(1/length, next)
		c, s, diagonal, _ := blas64.Rotg(column[k], length)
		column[k] = diagonal
		basis, columns, cos, sin = append(basis, next), append(columns, column), append(cos, c), append(sin, s)
		rotated = append(rotated[:k], c*rotated[k], -s*rotated[k])
	}
	for k := len(columns) - 1; k >= 0; k-- {
		weight := rotated[k] / columns[k][k]
		floats.AddScaled(rotated[:k], -weight, columns[k][:k])
		floats.AddScaled(x, weight, basis[k])
	}
	return x, nil
}
