package direct

import "math"

// ArrivalsTogether returns P(n or more arrive on that day, of all the streams).
func ArrivalsTogether(streams []Stream, day int) func(n int) float64 {
	sum, budget := lattice{PMF: []float64{1}}, Budget(math.Inf(1))
	for _, s := range streams {
		sum = convolve(s.arrivalCount(day).pmf(), sum, &budget)
	}
	return sum.survival()
}

// ArrivalVariance is that of the number who arrive on a day.
func (s *Stream) ArrivalVariance(day int) float64 {
	law := s.arrivalCount(day)
	return law.mean * (1 + law.excess)
}
