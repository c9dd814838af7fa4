package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
)

// process is a Markov process on the real line that stands for the midnight count.
type process struct {
	// density is that of a step from x to y.
	density func(x, y float64) float64
	// leastSD and mostSD bound the standard deviation of a step.
	leastSD, mostSD float64
	// kinks are where the step's law does not vary smoothly, besides N.
	kinks []float64
	// decay is the rate at which the stationary density falls far above N.
	decay float64
}

// The mesh. Lengths are in standard deviations.
const (
	// A panel of 12 Gauss points integrates 2½ of a step's density to 1e-11.
	panelWidth, panelPoints = 2.5, 12
	// reach is how far a normal law is followed: past it lies 1e-15.
	reach = 8
	// stepReach is how far a step is followed, which may be skewed. It is also how
	// far above N the density takes to become exponential: what else is in it falls
	// by about e² with each standard deviation.
	stepReach = 13
)

// stationaryLaw has the masses of a quadrature rule for the stationary density.
type stationaryLaw struct {
	process
	x, masses []float64
	// The density is negligible below bottom, and exponential above top.
	bottom, top, densityAtTop float64
}

// mean is E g(X), for a g that is negligible a step above top.
func (f *stationaryLaw) mean(g func(x float64) float64) (sum float64) {
	for j, x := range f.x {
		sum += f.masses[j] * g(x)
	}
	return sum
}

func (f *stationaryLaw) tailDensity(y float64) float64 {
	return f.densityAtTop * math.Exp(-f.decay*(y-f.top))
}

// cover adds nodes, with their weights as masses.
func (f *stationaryLaw) cover(from, to float64) {
	panels := math.Ceil((to - from) / (panelWidth * f.leastSD))
	x, weights := make([]float64, panelPoints), make([]float64, panelPoints)
	quad.Legendre{}.FixedLocations(x, weights, 0, 1)
	for i := range int(panels) * panelPoints {
		f.x = append(f.x, from+(to-from)*(float64(i/panelPoints)+x[i%panelPoints])/panels)
		f.masses = append(f.masses, (to-from)*weights[i%panelPoints]/panels)
	}
}

// stationary solves f(y) = ∫ f(x)·density(x, y) dx by Nyström's method, on panels
// that meet at the kinks. It returns nil if the budget does not suffice.
func (d day) stationary(p process, budget *Budget) *stationaryLaw {
	bulk, step := d.neverFull(), stepReach*p.mostSD
	f := &stationaryLaw{process: p, bottom: bulk.Mu - reach*bulk.Sigma - step/2}
	f.top = min(float64(d.beds), bulk.Mu+reach*bulk.Sigma+step) + step
	from := f.bottom
	for _, to := range slices.Sorted(slices.Values(append(p.kinks, float64(d.beds), f.top))) {
		if to = min(to, f.top); to-from > narrowest*p.leastSD {
			f.cover(from, to)
			from = to
		}
	}
	n := len(f.x)
	if !budget.spend(n*n*n/3 + n*n*erfCost) {
		return nil
	}
	f.cover(f.top, f.top+2*step) // all that can step back under top

	// The unknowns are the density at the n nodes, and then at top, to which that of
	// the nodes above is tied. Adding the total mass to one side of each equation,
	// and 1 to the other, makes the system regular.
	points, totalMass := append(slices.Clone(f.x[:n]), f.top), append(slices.Clone(f.masses[:n]), 1/p.decay)
	for j := n; j < len(f.x); j++ {
		f.masses[j] *= math.Exp(-p.decay * (f.x[j] - f.top))
	}
	system, ones := mat.NewDense(n+1, n+1, nil), mat.NewVecDense(n+1, nil)
	for i, y := range points {
		row := system.RawRowView(i)
		for j, mass := range totalMass {
			row[j] = mass / bulk.Sigma
		}
		for j, x := range f.x {
			row[min(j, n)] -= f.masses[j] * p.density(x, y)
		}
		row[i]++
		ones.SetVec(i, 1/bulk.Sigma)
	}
	var density mat.VecDense
	if density.SolveVec(system, ones) != nil {
		return nil
	}
	for j := range f.masses {
		f.masses[j] *= density.AtVec(min(j, n))
	}
	f.densityAtTop = density.AtVec(n)
	return f
}
