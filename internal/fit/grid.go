package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// hourly has a number for each hour of the day.
type hourly = [scenarios.HoursPerDay]float64

// grid counts arrivals by day and hour, each against its exposure: the share of that
// hour's arrivals that the count takes in.
type grid []gridDay

type gridDay struct {
	day             stamp.Day
	weekday         int
	count, exposure hourly
}

// sampling says which arrivals stand for the demand. All who came while a bed was
// free are in the export, at their own times. Those who came to a full ward may be
// missing or late, so they count for less.
type sampling struct {
	full occupancy.Spells
	// An arrival to a full ward has this weight, and is in the export with this chance.
	weight, chance float64
}

// newGrid counts the requests for a bed on the given days, which are in order.
func newGrid(days arrivalDays, stays []export.Stay, by sampling) grid {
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
			g[i].count[hourOf(s.Requested)] += weight
		}
	}
	return g
}

func hourOf(t stamp.Time) int { return t.MinuteOfDay() / stamp.MinutesPerHour }

// profile is the share of arrivals in each hour, fitted together with a mean for
// each weekday by iterative proportional fitting.
func (g grid) profile() (shares hourly) {
	week := g.byWeekday()
	means := uniformWeek(1)
	for range sweeps {
		var count, exposure hourly
		for _, d := range week {
			floats.Add(count[:], d.count[:])
			floats.AddScaled(exposure[:], means[d.weekday], d.exposure[:])
		}
		for hour := range shares {
			shares[hour] = ratio(count[hour], exposure[hour], 0)
		}
		floats.Scale(ratio(1, floats.Sum(shares[:]), 0), shares[:])
		means = week.days(shares, wholeDay).weekdayMeans()
	}
	return shares
}

// byWeekday adds up the days that fall on each day of the week.
func (g grid) byWeekday() grid {
	week := make(grid, scenarios.DaysPerWeek)
	for day := range week {
		week[day].weekday = day
	}
	for _, d := range g {
		floats.Add(week[d.weekday].count[:], d.count[:])
		floats.Add(week[d.weekday].exposure[:], d.exposure[:])
	}
	return week
}

// band is the hours of the day from one up to, but not including, another.
type band struct{ from, to int }

var wholeDay = band{0, scenarios.HoursPerDay}

func (b band) holds(hour int) bool { return hour >= b.from && hour < b.to }

// days adds up a band of each day's hours. A day's exposure is then the share of
// all its arrivals that the count takes in.
func (g grid) days(shares hourly, b band) (days arrivalDays) {
	for _, d := range g {
		if seen := floats.Dot(shares[b.from:b.to], d.exposure[b.from:b.to]); seen > 0 {
			days = append(days, arrivalDay{d.day, d.weekday, floats.Sum(d.count[b.from:b.to]), seen})
		}
	}
	return days
}

// weekProfile tests that all weekdays have the same hours, by Pearson's statistic on
// bands of hours wide enough for it. It gives the mean arrivals in each hour of the
// week, shrunk towards the common profile by as much as they are noise.
func (g grid) weekProfile(shares hourly, means weekly) ([]float64, Test) {
	// materialHours is the root mean square of the relative departures that matters.
	const materialHours = 0.1
	type cell struct {
		band
		weekday            int
		observed, expected float64
	}
	var cells []cell
	var chiSquared, total float64
	counted, bands, weekdays := 0, map[band]bool{}, map[int]bool{}
	week := g.byWeekday()
	for _, b := range week.wideBands() {
		for _, d := range week.days(shares, b) {
			c := cell{b, d.weekday, d.count, d.seen * means[d.weekday]}
			if cells = append(cells, c); c.expected >= fewestExpected {
				chiSquared, total = chiSquared+(c.observed-c.expected)*(c.observed-c.expected)/c.expected, total+c.expected
				counted, bands[b], weekdays[d.weekday] = counted+1, true, true
			}
		}
	}
	freedom := float64(counted - len(bands) - len(weekdays) + 1)
	variance := ratio(chiSquared-freedom, total, 0) // of the true departures
	test := Test{P: chiSquaredP(chiSquared, freedom), Material: variance >= materialHours*materialHours}
	profile := make([]float64, scenarios.HoursPerWeek)
	for day, mean := range means {
		floats.ScaleTo(profile[day*scenarios.HoursPerDay:][:scenarios.HoursPerDay], mean, shares[:])
	}
	for _, c := range cells { // the mean of a gamma prior's posterior
		hours := profile[c.weekday*scenarios.HoursPerDay:][c.from:c.to]
		floats.Scale((1+math.Max(0, variance)*c.observed)/(1+math.Max(0, variance)*c.expected), hours)
	}
	return profile, test
}

// wideBands divides the day so that each band has enough arrivals for all weekdays.
func (g grid) wideBands() (bands []band) {
	const enough = 2 * fewestExpected * scenarios.DaysPerWeek
	from, count := 0, 0.0
	for hour := range scenarios.HoursPerDay {
		for _, d := range g {
			count += d.count[hour]
		}
		if count >= enough {
			bands, from, count = append(bands, band{from, hour + 1}), hour+1, 0
		}
	}
	if bands != nil {
		bands[len(bands)-1].to = scenarios.HoursPerDay
	}
	return bands
}
