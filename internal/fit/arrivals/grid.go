package arrivals

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// grid counts arrivals by day and hour, each against its exposure: the share of that
// hour's arrivals that the count takes in.
type grid []gridDay

type gridDay struct {
	day             stamp.Day
	weekday         int
	count, exposure stats.Hourly
}

// newGrid counts the requests for a bed on the given days, which are in order.
func newGrid(days Days, stays []export.Stay, by Sampling) grid {
	g, index := make(grid, len(days)), make(map[stamp.Day]int, len(days))
	for i, d := range days {
		g[i].day, g[i].weekday, index[d.day] = d.day, d.weekday, i
		for hour := range g[i].exposure {
			free := by.full.FreeShare(d.day.Start() + stamp.Time(hour*stamp.MinutesPerHour))
			g[i].exposure[hour] = d.seen * (free + by.weight*by.chance*(1-free))
		}
	}
	for _, s := range stays {
		if i, ok := index[s.Requested.Day()]; ok {
			weight := 1.0
			if by.full.Full(s.Requested) {
				weight = by.weight
			}
			g[i].count[stats.HourOf(s.Requested)] += weight
		}
	}
	return g
}

// profile is the share of arrivals in each hour, fitted together with a mean for
// each weekday by iterative proportional fitting.
func (g grid) profile() (shares stats.Hourly) {
	week := g.byWeekday()
	means := stats.UniformWeek(1)
	for range stats.Sweeps {
		var count, exposure stats.Hourly
		for _, d := range week {
			floats.Add(count[:], d.count[:])
			floats.AddScaled(exposure[:], means[d.weekday], d.exposure[:])
		}
		for hour := range shares {
			shares[hour] = stats.Ratio(count[hour], exposure[hour], 0)
		}
		floats.Scale(stats.Ratio(1, floats.Sum(shares[:]), 0), shares[:])
		means = week.days(shares, stats.WholeDay).weekdayMeans()
	}
	return shares
}

// daily is each day's arrivals, with the exposure that the grid's own profile gives it.
func (g grid) daily() Days { return g.days(g.profile(), stats.WholeDay) }

// rate is the arrivals a day, with each weekday counted once.
func (g grid) rate() float64 {
	means := g.daily().weekdayMeans()
	return stat.Mean(means[:], nil)
}

// byWeekday adds up the days that fall on each day of the week.
func (g grid) byWeekday() grid {
	week := lists.Make(scenarios.DaysPerWeek, func(day int) gridDay { return gridDay{weekday: day} })
	for _, d := range g {
		floats.Add(week[d.weekday].count[:], d.count[:])
		floats.Add(week[d.weekday].exposure[:], d.exposure[:])
	}
	return week
}

// days adds up a band of each day's hours. A day's exposure is then the share of
// all its arrivals that the count takes in.
func (g grid) days(shares stats.Hourly, b stats.Band) Days {
	days := make(Days, 0, len(g))
	for i := range g {
		d := &g[i]
		seen := floats.Dot(shares[b.From:b.To], d.exposure[b.From:b.To])
		if seen > 0 {
			days = append(days, arrivalDay{d.day, d.weekday, floats.Sum(d.count[b.From:b.To]), seen})
		}
	}
	return days
}

// weekProfile tests that all weekdays have the same hours, by Pearson's statistic on
// bands of hours wide enough for it. It gives the mean arrivals in each hour of the
// week, shrunk towards the common profile by as much as they are noise.
func (g grid) weekProfile(shares stats.Hourly, means stats.Weekly) ([]float64, stats.Test) {
	// materialHours is the root mean square of the relative departures that matters.
	const materialHours = 0.1
	type cell struct {
		stats.Band
		weekday            int
		observed, expected float64
	}
	var cells []cell
	var chiSquared, total float64
	counted, bands, weekdays := 0, map[stats.Band]bool{}, map[int]bool{}
	week := g.byWeekday()
	for _, b := range week.wideBands() {
		for _, d := range week.days(shares, b) {
			c := cell{b, d.weekday, d.count, d.seen * means[d.weekday]}
			cells = append(cells, c)
			if c.expected >= stats.FewestExpected {
				chiSquared, total = chiSquared+(c.observed-c.expected)*(c.observed-c.expected)/c.expected, total+c.expected
				counted, bands[b], weekdays[d.weekday] = counted+1, true, true
			}
		}
	}
	freedom := float64(counted - len(bands) - len(weekdays) + 1)
	variance := stats.Ratio(chiSquared-freedom, total, 0) // of the true departures
	test := stats.Test{P: stats.ChiSquaredP(chiSquared, freedom), Material: variance >= materialHours*materialHours}
	profile := make([]float64, scenarios.HoursPerWeek)
	for day, mean := range means {
		floats.ScaleTo(profile[day*scenarios.HoursPerDay:][:scenarios.HoursPerDay], mean, shares[:])
	}
	for _, c := range cells { // the mean of a gamma prior's posterior
		hours := profile[c.weekday*scenarios.HoursPerDay:][c.From:c.To]
		floats.Scale((1+math.Max(0, variance)*c.observed)/(1+math.Max(0, variance)*c.expected), hours)
	}
	return profile, test
}

// inHour is the arrivals in one hour of all the days.
func (g grid) inHour(hour int) float64 {
	return lists.Sum(g, func(d gridDay) float64 { return d.count[hour] })
}

// wideBands divides the day so that each band has enough arrivals for all weekdays.
func (g grid) wideBands() (bands []stats.Band) {
	const enough = 2 * stats.FewestExpected * scenarios.DaysPerWeek
	from, count := 0, 0.0
	for hour := range scenarios.HoursPerDay {
		count += g.inHour(hour)
		if count >= enough {
			bands, from, count = append(bands, stats.Band{From: from, To: hour + 1}), hour+1, 0
		}
	}
	if bands != nil {
		bands[len(bands)-1].To = scenarios.HoursPerDay
	}
	return bands
}
