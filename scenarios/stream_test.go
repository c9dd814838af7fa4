package scenarios

import (
	"flag"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

func TestEveryFieldOfAStreamIsAKeyAndAFieldOfTheWard(t *testing.T) {
	var s Stream
	for _, key := range streamKeys {
		switch {
		case key.number != nil:
			*key.number(&s) = 1
		case key.optional != nil:
			*key.optional(&s) = new(2.0)
		default:
			*key.weights(&s) = []float64{float64(len(key.name))}
		}
	}
	w := Ward{}.WithStreams([]Stream{s})
	for field, value := range reflect.ValueOf(s).Fields() {
		if field.Name != "Name" && (value.IsZero() || !reflect.DeepEqual(value.Interface(), reflect.ValueOf(w).FieldByName(field.Name).Interface())) {
			t.Errorf("%s has no key, or does not reach the ward", field.Name)
		}
	}
	if back := w.AllStreams(); !reflect.DeepEqual(back, []Stream{s}) {
		t.Errorf("got %+v back", back)
	}
}

func TestSeasonsAndWeekdaysKeepTheMean(t *testing.T) {
	s := Stream{ArrivalsPerDay: 10, WeekdayArrivals: []float64{2, 1, 1, 1, 1, 1, 0}, SeasonalArrivals: []float64{3, 1, 2}}
	days := s.ArrivalsByDay()
	if mean := floats.Sum(days) / DaysPerYear; len(days) != DaysPerYear || math.Abs(mean-10) > 1e-12 {
		t.Errorf("%d days with mean %v", len(days), mean)
	}
	// Day 121 is the first season's last, and a Wednesday.
	got := []float64{days[0] / days[1], days[6], days[121] / days[122], days[243] / days[242]}
	if want := []float64{2, 0, 3, 2}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAProfileOfTheWeekSetsRatesAndHours(t *testing.T) {
	profile := make([]float64, HoursPerWeek)
	profile[9], profile[10], profile[5*HoursPerDay+23] = 1, 3, 3
	w := Ward{ArrivalsPerDay: 1, ArrivalProfile: profile}
	if got := w.ArrivalsByWeekday(); !floats.EqualApprox(got[:], []float64{4, 0, 0, 0, 0, 3, 0}, 1e-14) {
		t.Errorf("rates %v", got)
	}
	s := w.AllStreams()[0]
	if got := []float64{s.ArrivalShares(0)[10], s.ArrivalShares(5)[23], s.ArrivalShares(1)[0], w.ArrivalShares()[23]}; !floats.EqualApprox(got, []float64{0.75, 1, 1.0 / 24, 3.0 / 7}, 1e-14) {
		t.Errorf("shares %v", got)
	}
}

func TestABookedListSurvivesRounding(t *testing.T) {
	for _, c := range []struct {
		law    CountLaw
		trials int
	}{{CountLaw{math.Nextafter(3, 4), 0}, 3}, {CountLaw{5.6, 0}, 6}, {CountLaw{3, 0.7}, 10}, {CountLaw{1e-9, 0}, 1}} {
		if trials, chance := c.law.Binomial(); trials != c.trials || math.Abs(float64(trials)*chance/c.law.Mean-1) > 1e-14 {
			t.Errorf("%+v has %d trials of chance %v", c.law, trials, chance)
		}
	}
}

// stayLaw follows a patient who gets a bed on a weekday, midnight by midnight.
func stayLaw(chances [][DaysPerWeek]float64, weekday int) (pmf []float64) {
	for k, staying := 0, 1.0; staying > 1e-17; k++ {
		p := staying * chances[min(k, len(chances)-1)][(weekday+k+1)%DaysPerWeek]
		pmf, staying = append(pmf, p), staying-p
	}
	return pmf
}

func TestAStayByMeanAndSDFollowsTheCountLaw(t *testing.T) {
	for _, c := range []struct {
		mean, sd float64
		want     func(j float64) float64
	}{
		{5, 2, distuv.Poisson{Lambda: 4}.Prob},
		{901, 30, distuv.Poisson{Lambda: 900}.Prob},
		{3, 1, distuv.Binomial{N: 4, P: 0.5}.Prob},
		{4, math.Sqrt(12), func(j float64) float64 { return 0.25 * math.Pow(0.75, j) }},
		{7, math.Sqrt(24), func(j float64) float64 { return (j + 1) * 0.25 * 0.25 * math.Pow(0.75, j) }},
		{4, 0, func(j float64) float64 { return max(0, 1-math.Abs(j-3)) }},
		{1, 0, func(j float64) float64 { return max(0, 1-j) }},
	} {
		for j, p := range stayLaw(Stream{MeanLOSDays: c.mean, SDLOSDays: &c.sd}.DischargeChances(), 0) {
			if want := c.want(float64(j)); !(math.Abs(p-want) < 1e-12) {
				t.Fatalf("mean %v, sd %v: P(L = %d) is %v, want %v", c.mean, c.sd, j+1, p, want)
			}
		}
	}
}

func TestWeekdayDischargesKeepTheMeanStay(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	week := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.5, 1, 1, 2}), DaysPerWeek, DaysPerWeek).
		Filter(func(w []float64) bool { return slices.Max(w) > 0 })
	rapid.Check(t, func(t *rapid.T) {
		s := Stream{ArrivalsPerDay: 1, MeanLOSDays: rapid.Float64Range(1.5, 12).Draw(t, "mean"),
			WeekdayArrivals: week.Draw(t, "arrivals"), WeekdayDischarges: week.Draw(t, "discharges")}
		switch rapid.IntRange(0, 2).Draw(t, "law") {
		case 1:
			s.SDLOSDays = new(rapid.Float64Range(0, 8).Draw(t, "sd"))
		case 2:
			s = s.WithLOSWeights(week.Draw(t, "stays"))
		}
		if s.check() != nil {
			t.Skip("impossible")
		}
		chances, mean := s.DischargeChances(), 0.0
		for day, rate := range s.ArrivalsByWeekday() {
			for k, p := range stayLaw(chances, day) {
				mean += rate / DaysPerWeek * p * float64(k+1)
			}
		}
		if math.Abs(mean/s.MeanLOSDays-1) > 1e-10 {
			t.Fatalf("the mean stay is %v", mean)
		}
	})
}

// All arrive on Monday and leave on Tuesday, for any c·f(Tuesday) from 1 up.
func TestTheShortestMeanStayTakesTheLeastFactor(t *testing.T) {
	s := Stream{ArrivalsPerDay: 1, MeanLOSDays: 1,
		WeekdayArrivals: []float64{1, 0, 0, 0, 0, 0, 0}, WeekdayDischarges: []float64{1, 10, 3, 20, 5, 0, 2}}
	want := [DaysPerWeek]float64{0.1, 1, 0.3, 1, 0.5, 0, 0.2}
	for day, got := range s.DischargeChances()[0] {
		if math.Abs(got-want[day]) > stayRounding {
			t.Errorf("on weekday %d the chance is %v, want %v", day, got, want[day])
		}
	}
}

func TestFewestStableBeds(t *testing.T) {
	noon := make([]float64, HoursPerDay)
	noon[12] = 1
	overnight := Stream{Name: "overnight", ArrivalsPerDay: 100.25, MeanLOSDays: 2, DischargeProfile: noon}
	for name, c := range map[string]struct {
		streams []Stream
		want    int
	}{
		"those placed elsewhere do not count": {[]Stream{overnight, {Name: "b", ArrivalsPerDay: 99, MeanLOSDays: 9, ElsewhereAfterHours: new(5.0)}}, 201},
		"a loss system":                       {[]Stream{{ArrivalsPerDay: 99, MeanStayHours: 9, ElsewhereAfterHours: new(0.0)}}, 1},
		"stays in hours":                      {[]Stream{{ArrivalsPerDay: 6, MeanStayHours: 8}}, 3},
		// They fit between a discharge at noon and the next midnight, all but 1 in 2,000.
		"short stays in the afternoon are free": {[]Stream{overnight, {Name: "b", ArrivalsPerDay: 100, MeanStayHours: 1, SDStayHours: new(0.0)}}, 201},
		"stays of whole days are not":           {[]Stream{overnight, {Name: "b", ArrivalsPerDay: 10, MeanStayHours: 48, SDStayHours: new(0.0)}}, 221},
		// A full ward frees each bed every Friday, although its patients would stay 4 midnights.
		"discharges on one day": {[]Stream{{ArrivalsPerDay: 10.1, MeanLOSDays: 4, WeekdayDischarges: []float64{0, 0, 0, 0, 1, 0, 0}}}, 71},
	} {
		w := Ward{Beds: c.want}.WithStreams(c.streams)
		if err := w.Check(); err != nil || w.FewestStableBeds() != c.want {
			t.Errorf("%s: %d beds, want %d: %v", name, w.FewestStableBeds(), c.want, err)
		}
	}
}

func TestExcessHours(t *testing.T) {
	for _, c := range []struct {
		s        Stream
		survival func(float64) float64
	}{
		{Stream{MeanStayHours: 3}, distuv.Exponential{Rate: 1.0 / 3}.Survival},
		{Stream{MeanStayHours: 4, SDStayHours: new(3.0)}, distuv.LogNormal{Mu: math.Log(3.2), Sigma: math.Sqrt(math.Log(25.0 / 16))}.Survival},
		{Stream{StayHoursWeights: []float64{0, 1, 1, 1}}, distuv.Uniform{Min: 1, Max: 4}.Survival},
	} {
		for _, k := range []int{0, 2, 5} {
			const step = 1e-2 // of the midpoint rule, whose error is then under 1e-5
			want := 0.0
			for x := float64(k) + step/2; x < 300; x += step {
				want += step * c.survival(x)
			}
			if got := c.s.excessHours()(k); !(math.Abs(got-want) < 1e-5) {
				t.Errorf("%+v: E (S - %d)+ is %v, want %v", c.s, k, got, want)
			}
		}
	}
}
