package variate

import (
	"math"
	"sync"
)

// The ziggurat of Marsaglia and Tsang (2000) covers the exponential density
// with layers of equal area. Half a word makes one draw: it picks a layer and
// the midpoint of one of 2²² steps across it.
const (
	layerBits = 10
	layers    = 1 << layerBits
	steps     = 1 << (32 - layerBits)
	// tailStart is the width at which the layers end exactly at the density's top.
	tailStart = 9.256164544265545
)

type ziggurat struct {
	// halfStep is half a step's width in each layer.
	halfStep [layers]float64
	// inside is how many half steps of each layer lie wholly under the density.
	inside [layers]uint32
	// height is the density at the foot of each layer.
	height [layers + 1]float64
}

var exponentials = sync.OnceValue(func() *ziggurat {
	z := new(ziggurat)
	area := (tailStart + 1) * math.Exp(-tailStart)
	width := tailStart + 1 // the base layer has room for the tail's area
	for i := range layers {
		z.height[i+1] = z.height[i] + area/width
		next := max(0, -math.Log(z.height[i+1]))
		z.halfStep[i] = width / (2 * steps)
		z.inside[i] = uint32(next / z.halfStep[i])
		width = next
	}
	return z
})

// PoissonProcess fills sums, whose length must be even, with the times of the
// first events of a Poisson process of rate 1.
func PoissonProcess(s *Source, sums []float64) {
	z, sum := exponentials(), 0.0
	for i := 1; i < len(sums); i += 2 {
		word := s.Uint64()
		x, ok := z.try(uint32(word))
		if !ok {
			x = z.settle(s, uint32(word))
		}
		sum += x
		sums[i-1] = sum
		x, ok = z.try(uint32(word >> 32))
		if !ok {
			x = z.settle(s, uint32(word>>32))
		}
		sum += x
		sums[i] = sum
	}
}

// try returns the point that the bits pick, and whether it is surely under the
// density, as more than 99 in 100 are.
func (z *ziggurat) try(bits uint32) (x float64, ok bool) {
	layer, halfSteps := bits%layers, bits>>(layerBits-1)|1
	return float64(halfSteps) * z.halfStep[layer], halfSteps < z.inside[layer]
}

// settle finishes a draw that try could not vouch for.
func (z *ziggurat) settle(s *Source, bits uint32) float64 {
	for {
		x, ok := z.try(bits)
		layer := bits % layers
		switch {
		case ok:
			return x
		case layer == 0:
			return tailStart - math.Log(Uniform(s))
		case z.height[layer]+Uniform(s)*(z.height[layer+1]-z.height[layer]) < math.Exp(-x):
			return x
		}
		bits = uint32(s.Uint64())
	}
}
