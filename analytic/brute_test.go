package analytic

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// This file evaluates the model's definitions as they stand, slowly and with none
// of the package's code, for the tests to compare against.

func brutePoisson(mean float64, size int) []float64 {
	pmf := make([]float64, size)
	pmf[0] = 1
	for k := 0; k < size && mean > 0; k++ {
		pmf[k] = distuv.Poisson{Lambda: mean}.Prob(float64(k))
	}
	return pmf
}

func bruteBinomial(trials int, p float64) []float64 {
	pmf := make([]float64, trials+1)
	if p <= 0 || p >= 1 {
		pmf[trials*int(math.Round(p))] = 1
		return pmf
	}
	for k := range pmf {
		pmf[k] = distuv.Binomial{N: float64(trials), P: p}.Prob(float64(k))
	}
	return pmf
}

// bruteMu is the chance of discharge on a day, counted from a Monday.
func bruteMu(w scenarios.Ward, day int) float64 {
	if w.WeekdayDischarges == nil {
		return 1 / w.MeanLOSDays
	}
	return w.AllStreams()[0].DischargeChances()[0][day%scenarios.DaysPerWeek]
}

// bruteMatrix is a day's transition matrix on the counts below size.
func bruteMatrix(w scenarios.Ward, day, size int) *mat.Dense {
	p, come, mu := mat.NewDense(size, size, nil), brutePoisson(w.ArrivalsByWeekday()[day%scenarios.DaysPerWeek], size), bruteMu(w, day)
	for n := range size {
		if n > w.Beds { // a full ward moves alike from every count
			copy(p.RawRowView(n)[1:], p.RawRowView(n-1))
			continue
		}
		for gone, chance := range bruteBinomial(n, mu) {
			floats.AddScaled(p.RawRowView(n)[n-gone:], chance, come[:size-n+gone])
		}
	}
	return p
}

func bruteStep(law scenarios.Law, p *mat.Dense) scenarios.Law {
	size, _ := p.Dims()
	next := scenarios.Law{PMF: make([]float64, size)}
	for i, chance := range law.PMF {
		floats.AddScaled(next.PMF, chance, p.RawRowView(law.First+i))
	}
	return next
}

// bruteWeek solves for the law at each of the week's midnights by dense algebra.
func bruteWeek(w scenarios.Ward, size int) []scenarios.Law {
	days := []*mat.Dense{bruteMatrix(w, 0, size)}
	system := mat.DenseCopyOf(days[0])
	for d := 1; w.Weekly() && d < scenarios.DaysPerWeek; d++ {
		days = append(days, bruteMatrix(w, d, size))
		system.Mul(system, days[d])
	}
	for i := range size {
		system.Set(i, i, system.At(i, i)-1)
		system.Set(i, size-1, 1)
	}
	last, pi := mat.NewVecDense(size, nil), mat.NewVecDense(size, nil)
	last.SetVec(size-1, 1)
	if err := pi.SolveVec(system.T(), last); err != nil {
		panic(err)
	}
	laws := []scenarios.Law{{PMF: pi.RawVector().Data}}
	for d, p := range days[:len(days)-1] {
		laws = append(laws, bruteStep(laws[d], p))
	}
	return laws
}

func bruteShare(shares [scenarios.HoursPerDay]float64, hour float64) float64 {
	sum := 0.0
	for h, share := range shares {
		sum += share * max(0, min(1, hour-float64(h)))
	}
	return sum
}

type bruteTrials struct {
	count  int
	chance float64
}

// bruteDay is a day that begins with a given law.
type bruteDay struct {
	ward   scenarios.Ward
	law    scenarios.Law
	normal bool
	day    int
	mu     [scenarios.DaysPerWeek]float64 // from that day on
	// binomials and comers keep laws that every moment of one wait needs again.
	binomials map[bruteTrials][]float64
	comers    []float64
	arrivals  float64 // the mean of comers
}

// expect is E f(Z), with Z = n + A(t) − D(s) − N; or the mean of g(E Z, sd Z),
// given n, if Z is taken as normal. Times are in hours, and t is that of instant.
func (b bruteDay) expect(s float64, f func(z int) float64, g func(mean, sd float64) float64) float64 {
	beds, midnights := b.ward.Beds, int(s/scenarios.HoursPerDay)
	chance := b.mu[midnights%len(b.mu)] * bruteShare(b.ward.DischargeShares(), math.Mod(s, scenarios.HoursPerDay))
	sum := 0.0
	for i, p := range b.law.PMF {
		if p == 0 {
			continue
		}
		n := b.law.First + i
		trials, inBeds := map[float64]int{}, min(n, beds) // by their chance
		for k := range midnights {
			trials[b.mu[k%len(b.mu)]] += inBeds
			inBeds = beds
		}
		trials[chance] += inBeds
		mean, variance, gone := float64(n-beds)+b.arrivals, b.arrivals, []float64{1}
		for mu, count := range trials {
			mean, variance = mean-float64(count)*mu, variance+float64(count)*mu*(1-mu)
			if !b.normal {
				key := bruteTrials{count, mu}
				if b.binomials[key] == nil {
					b.binomials[key] = withoutTail(bruteBinomial(count, mu))
				}
				gone = bruteSum(gone, b.binomials[key])
			}
		}
		if b.normal {
			sum += p * g(mean, math.Sqrt(max(variance, 1e-30)))
			continue
		}
		for come, pCome := range b.comers {
			for d := 0; d < len(gone) && d <= n+come-beds && pCome > 1e-16; d++ {
				sum += p * pCome * gone[d] * f(n+come-d-beds)
			}
		}
	}
	return sum
}

func bruteSum(a, b []float64) []float64 {
	sum := make([]float64, len(a)+len(b)-1)
	for i, p := range a {
		floats.AddScaled(sum[i:i+len(b)], p, b)
	}
	return sum
}

func (b bruteDay) waiting(s float64) float64 {
	return b.expect(s, func(int) float64 { return 1 }, func(mean, sd float64) float64 {
		return distuv.UnitNormal.CDF((mean + 0.5) / sd)
	})
}

func (b bruteDay) instant(t, threshold float64) Instant {
	const points, negligible = 32, 1e-11 // Gauss points to an hour, and the chance at which a wait is over
	for k := range b.mu {
		b.mu[k] = bruteMu(b.ward, b.day+k)
	}
	b.arrivals = b.ward.ArrivalsByWeekday()[b.day] * bruteShare(b.ward.AllStreams()[0].ArrivalShares(b.day), t)
	b.comers, b.binomials = brutePoisson(b.arrivals, int(b.arrivals+9*math.Sqrt(b.arrivals))+20), map[bruteTrials][]float64{}
	queue := b.expect(t, func(z int) float64 { return float64(z) }, func(mean, sd float64) float64 {
		return mean*distuv.UnitNormal.CDF(mean/sd) + sd*distuv.UnitNormal.Prob(mean/sd)
	})
	wait, shares := 0.0, b.ward.DischargeShares()
	for s := t; s < 3*scenarios.HoursPerDay || b.waiting(s) > negligible; s = math.Floor(s) + 1 {
		n := points
		if shares[int(s)%scenarios.HoursPerDay] == 0 {
			n = 1
		}
		wait += quad.Fixed(b.waiting, s, math.Floor(s)+1, n, nil, 0)
	}
	return Instant{Queue: queue, Waits: scenarios.Waits{PWait: b.waiting(t), WaitHours: wait, PWaitOver: b.waiting(t + threshold)}}
}

// lawRounding is the L¹ error of a law taken from gonum's log-gamma function, at
// counts of some thousands.
const lawRounding = 1e-10
