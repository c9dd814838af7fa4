package analytic

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// bruteCount lists the law of a day's arrivals from gonum's distributions.
func bruteCount(law scenarios.CountLaw) []float64 {
	if law.Dispersion < 1 {
		return bruteBinomial(law.Binomial())
	}
	pmf := brutePoisson(law.Mean, int(2*law.Mean+40*law.Dispersion))
	if r := law.Mean / (law.Dispersion - 1); law.Dispersion > 1 && r > 0 {
		for n := range pmf {
			k := float64(n)
			pmf[n] = math.Exp(-mathext.Lbeta(r, k+1) - math.Log(r+k) - r*math.Log(law.Dispersion) + k*math.Log1p(-1/law.Dispersion))
		}
	}
	return pmf
}

// bruteLonger is P(S > t) for a stay in hours.
func bruteLonger(s scenarios.Stream) func(t float64) float64 {
	switch mean := s.MeanStayHours; {
	case s.StayHoursWeights != nil:
		return func(t float64) (sum float64) {
			for k, share := range s.StayHoursShares() {
				sum += share * max(0, min(1, float64(k+1)-t))
			}
			return sum
		}
	case s.SDStayHours == nil:
		return distuv.Exponential{Rate: 1 / mean}.Survival
	default:
		variance := math.Log(1 + *s.SDStayHours/mean**s.SDStayHours/mean)
		return distuv.LogNormal{Mu: math.Log(mean) - variance/2, Sigma: math.Sqrt(variance)}.Survival
	}
}

// brutePresent is the chance of being in a bed at an hour, some days after arriving on a weekday.
func brutePresent(s scenarios.Stream, chances [][scenarios.DaysPerWeek]float64, weekday, lag, hour int) (p float64) {
	if s.InHours() {
		for came, share := range s.ArrivalShares(weekday) {
			if since := float64(lag*scenarios.HoursPerDay + hour - came); since > 0 && share > 0 {
				p += share * quad.Fixed(bruteLonger(s), since-1, since, max(8, 64/int(since)), nil, 0)
			}
		}
		return p
	}
	if lag == 0 {
		return bruteShare(s.ArrivalShares(weekday), float64(hour))
	}
	p = 1
	for k := 1; k <= lag; k++ {
		leaves := chances[min(k, len(chances))-1][(weekday+k)%scenarios.DaysPerWeek]
		if k == lag {
			leaves *= bruteShare(s.DischargeShares(), float64(hour))
		}
		p *= 1 - leaves
	}
	return p
}

// bruteCensus thins each day's arrivals term by term, and convolves what is left.
func bruteCensus(w scenarios.Ward, hourOfWeek, lags int) scenarios.Law {
	weeks := 1
	if w.Features()&scenarios.HasSeasonalArrivals != 0 {
		weeks = scenarios.DaysPerYear / scenarios.DaysPerWeek
	}
	type cohort struct {
		stream, lag int
		mean        float64
	}
	thinned, laws := map[cohort][]float64{}, make([]scenarios.Law, weeks)
	for week := range laws {
		sum := []float64{1}
		for i, s := range w.AllStreams() {
			rates, chances := s.ArrivalsByDay(), s.DischargeChances()
			for lag := range lags {
				day := (week*scenarios.DaysPerWeek + hourOfWeek/scenarios.HoursPerDay + lag*(len(rates)-1)) % len(rates)
				c := cohort{i, lag, rates[day]}
				if thinned[c] == nil {
					p := brutePresent(s, chances, day%scenarios.DaysPerWeek, lag, hourOfWeek%scenarios.HoursPerDay)
					count := bruteCount(s.ArrivalCount(c.mean))
					left := make([]float64, len(count))
					for _, chance := range slices.Backward(count) { // Horner's rule in 1 − p + p·z
						for k := len(left) - 1; k > 0; k-- {
							left[k] = (1-p)*left[k] + p*left[k-1]
						}
						left[0] = (1-p)*left[0] + chance
					}
					thinned[c] = withoutTail(left)
				}
				sum = withoutTail(bruteSum(sum, thinned[c]))
			}
		}
		laws[week].PMF = sum
	}
	return lattice.Blend(1/float64(weeks), laws...)
}

func withoutTail(pmf []float64) []float64 {
	for pmf[len(pmf)-1] < 1e-19 {
		pmf = pmf[:len(pmf)-1]
	}
	return pmf
}

func wardOf(beds int, streams ...scenarios.Stream) scenarios.Ward {
	for i := range streams {
		streams[i].Name = fmt.Sprint("stream ", i)
	}
	return scenarios.Ward{Beds: beds, Streams: streams}
}

func TestUnlimitedMatchesBruteForce(t *testing.T) {
	t.Parallel()
	type stream = scenarios.Stream
	preset, weekdays, seasons := scenarios.Presets()[0], []float64{1, 2, 1, 1, 1, 0, 0}, []float64{3, 1, 0, 2, 2}
	week := slices.Concat(during(3), during(22, 23), slices.Repeat(preset.ArrivalProfile, 4), during())
	for name, c := range map[string]struct {
		streams []stream
		lags    int // after which fewer than 1e-12 patients are left
	}{
		"bursts and seasons": {[]stream{{ArrivalsPerDay: 4, MeanLOSDays: 2.5, SDLOSDays: new(2.0), ArrivalDispersion: new(6.0), SeasonalArrivals: seasons, DischargeProfile: preset.DischargeProfile}}, 70},
		"booked by season":   {[]stream{{ArrivalsPerDay: 7, MeanLOSDays: 2, ArrivalDispersion: new(0.0), SeasonalArrivals: seasons, WeekdayArrivals: weekdays}}, 50},
		"a fair coin":        {[]stream{{ArrivalsPerDay: 1, MeanLOSDays: 2, ArrivalDispersion: new(0.0)}}, 50},
		"closed weekends":    {[]stream{stream{ArrivalsPerDay: 9, ArrivalProfile: week, WeekdayDischarges: weekdays, ArrivalDispersion: new(0.4)}.WithLOSWeights([]float64{3, 0, 2, 1, 1, 1})}, 200},
		"large, by the series alone": {[]stream{
			{ArrivalsPerDay: 300, MeanLOSDays: 3, ArrivalDispersion: new(1.5)}, {ArrivalsPerDay: 100, MeanLOSDays: 2, ArrivalDispersion: new(0.0), WeekdayArrivals: weekdays},
		}, 90},
		"stays in hours": {[]stream{
			{ArrivalsPerDay: 5, MeanStayHours: 20, ArrivalDispersion: new(3.0), ArrivalProfile: week},
			{ArrivalsPerDay: 6, MeanStayHours: 9, SDStayHours: new(5.0), ArrivalDispersion: new(0.0), SeasonalArrivals: []float64{1, 2}},
			{ArrivalsPerDay: 8, StayHoursWeights: []float64{1, 0, 5, 2}, ArrivalProfile: during(7, 22), ElsewhereAfterHours: new(0.0)},
		}, 30},
	} {
		t.Run(name, func(t *testing.T) {
			w := wardOf(1, c.streams...)
			s := mustSolve(t, w, Settings{Method: Unlimited})
			for _, hour := range []int{0, 49, 6*scenarios.HoursPerDay + 14} {
				near(t, fmt.Sprint("L¹ error at hour ", hour), scenarios.L1(s.Census[hour], bruteCensus(w, hour, c.lags)), 0, s.ErrorEstimate+lawRounding)
			}
		})
	}
}

// With flat Poisson arrivals the census is Poisson with the load as its mean,
// whatever the law of stay. These stays are too long to follow to their end.
func TestUnlimitedIsInsensitiveToTheLawOfStay(t *testing.T) {
	t.Parallel()
	for _, s := range []scenarios.Stream{
		{ArrivalsPerDay: 150, MeanStayHours: 160, SDStayHours: new(30 * 160.0)},
		{ArrivalsPerDay: 150, MeanStayHours: 160, SDStayHours: new(3 * 160.0), SeasonalArrivals: []float64{1, 1}},
		{ArrivalsPerDay: 150, MeanStayHours: 160.5, SDStayHours: new(0.0)},
		{ArrivalsPerDay: 0.01, MeanStayHours: 2_400_000},
		{ArrivalsPerDay: 0.01, MeanStayHours: 100_000, SDStayHours: new(10.0)},
		{ArrivalsPerDay: 1000, MeanStayHours: 0.001},
		{ArrivalsPerDay: 0.01, MeanLOSDays: scenarios.MaxMeanLOSDays},
		{ArrivalsPerDay: 100, MeanLOSDays: 10, SDLOSDays: new(60.0)},
	} {
		got := mustSolve(t, wardOf(1, s), Settings{Method: Unlimited, Hourly: HourlyNone})
		near(t, fmt.Sprintf("L¹ error for %+v", s), scenarios.L1(got.Midnight.Law, scenarios.Law{PMF: brutePoisson(s.Load(), 2000)}), 0, got.ErrorEstimate+lawRounding)
	}
}

// The closed form for old cohorts, under seasons and a heavy tail, against a plain sum
// over two thousand years. Its mean over the year would hide an error in the phase.
func TestUnlimitedFollowsALongTailThroughTheSeasons(t *testing.T) {
	t.Parallel()
	s := scenarios.Stream{ArrivalsPerDay: 3, MeanStayHours: 2400, SDStayHours: new(3600.0), SeasonalArrivals: []float64{4, 1, 0}, ArrivalProfile: during(23)}
	rates, longer, present := s.ArrivalsByDay(), bruteLonger(s), make([]float64, scenarios.DaysPerYear)
	for lag := 1; lag < 2000*len(present); lag++ {
		from := float64((lag - 1) * scenarios.HoursPerDay)
		if lag < 1000 {
			present[lag%len(present)] += quad.Fixed(longer, from, from+1, 20, nil, 0)
		} else {
			present[lag%len(present)] += (longer(from) + 4*longer(from+0.5) + longer(from+1)) / 6
		}
	}
	laws := make([]scenarios.Law, len(rates))
	for day := range laws {
		mean := 0.0
		for lag, p := range present {
			mean += rates[(day+len(rates)-lag)%len(rates)] * p
		}
		laws[day].PMF = brutePoisson(mean, 700)
	}
	got := mustSolve(t, wardOf(1, s), Settings{Method: Unlimited, Hourly: HourlyNone})
	near(t, "L¹ error", scenarios.L1(got.Midnight.Law, lattice.Blend(1/float64(len(laws)), laws...)), 0, exactErrorBound)
}

func TestABookedListWithFixedStaysIsCertain(t *testing.T) {
	t.Parallel()
	w := wardOf(1, scenarios.Stream{ArrivalsPerDay: 4, ArrivalDispersion: new(0.0), ArrivalProfile: during(8), MeanStayHours: 30, SDStayHours: new(0.0)})
	census := mustSolve(t, w, Settings{Method: Unlimited}).Census
	for hour, want := range map[int]int{0: 4, 8: 4, 9: 8, 14: 8, 15: 4} {
		near(t, fmt.Sprint("L¹ error at hour ", hour), scenarios.L1(census[hour], lattice.PointMass(want)), 0, lawRounding)
	}
}

func TestUnlimitedIsExactWithAmpleBeds(t *testing.T) {
	t.Parallel()
	w := slowWeekend(weekly(ward(300, 4, 0.3), 2, 2, 1, 1, 1, 0, 1))
	exact, got := mustSolve(t, w, Settings{}), mustSolve(t, w, Settings{Method: Unlimited})
	for d, want := range append(exact.Weekdays, exact.Performance) {
		day := append(got.Weekdays, got.Performance)[d]
		near(t, "L¹ gap", scenarios.L1(day.Midnight.Law, want.Midnight.Law), 0, exactErrorBound)
		for h, hour := range want.Hourly {
			near(t, "in_beds", day.Hourly[h].InBeds, hour.InBeds, exactErrorBound)
		}
		if !math.IsNaN(day.Overall.PWait) || !math.IsNaN(day.Hourly[0].WaitHours) {
			t.Errorf("unlimited has the waits %+v", *day.Overall)
		}
	}
}

func TestOnlyAllMethodsListsUnlimited(t *testing.T) {
	t.Parallel()
	if slices.Contains(Methods(), Unlimited) || !slices.Equal(AllMethods(), append(Methods(), Unlimited)) {
		t.Errorf("got %v and %v", Methods(), AllMethods())
	}
}

// BenchmarkUnlimited has hospitals of about 1,000 beds.
func BenchmarkUnlimited(b *testing.B) {
	type stream = scenarios.Stream
	seasons := make([]float64, 52)
	for i := range seasons {
		seasons[i] = 1 + math.Cos(float64(i)/8)/4
	}
	bursty := stream{ArrivalsPerDay: 140, MeanLOSDays: 7, SDLOSDays: new(20.0), ArrivalDispersion: new(6.4), SeasonalArrivals: seasons, WeekdayDischarges: []float64{2, 2, 2, 2, 2, 1, 1}}
	many := bursty
	many.ArrivalsPerDay /= 20
	for name, w := range map[string]scenarios.Ward{
		"plain":     ward(1000, 5.3, 0.95),
		"small":     wardOf(30, stream{ArrivalsPerDay: 5, MeanLOSDays: 6, SDLOSDays: new(8.0), ArrivalDispersion: new(2.0), SeasonalArrivals: seasons[:13]}),
		"bursty":    wardOf(1000, bursty),
		"streams":   wardOf(1000, slices.Repeat([]stream{many}, 20)...),
		"booked":    wardOf(1000, stream{ArrivalsPerDay: 140, MeanLOSDays: 7, ArrivalDispersion: new(0.0), SeasonalArrivals: seasons, WeekdayArrivals: []float64{1, 1, 1, 1, 1, 0, 0}}),
		"lognormal": wardOf(1000, stream{ArrivalsPerDay: 140, MeanStayHours: 170, SDStayHours: new(510.0), ArrivalDispersion: new(3.0), SeasonalArrivals: seasons}),
		"heavy":     wardOf(1000, stream{ArrivalsPerDay: 140, MeanStayHours: 170, SDStayHours: new(1700.0), ArrivalDispersion: new(3.0), SeasonalArrivals: seasons}),
		"closed":    wardOf(1000, stream{ArrivalsPerDay: 100, MeanLOSDays: 5, ArrivalDispersion: new(3.0), SeasonalArrivals: []float64{1, 0}}),
		"longstay":  wardOf(1000, stream{ArrivalsPerDay: 2.5, MeanLOSDays: 400, SDLOSDays: new(800.0), ArrivalDispersion: new(3.0), SeasonalArrivals: seasons}),
		"wild":      wardOf(1000, stream{ArrivalsPerDay: 140, MeanLOSDays: 7, ArrivalDispersion: new(50.0), SeasonalArrivals: seasons}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(math.Log10(mustSolve(b, w, Settings{Method: Unlimited}).ErrorEstimate), "log10(error)")
			}
		})
	}
}
