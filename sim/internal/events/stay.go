package events

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// stay is a stream's law of stay. It draws by inversion, so that a patient's word
// gives a similar stay under a similar law.
type stay struct {
	// A stay in midnights has their law for each weekday of getting the bed, and
	// the law of the hour of discharge.
	midnights [scenarios.DaysPerWeek]*variate.Counts
	leaving   *variate.Counts
	// A stay in hours has only this.
	length func(word uint64) ticks
}

// draw gives stays to the patients who arrive on one day.
func (s *stay) draw(patients []patient, day int64, source *variate.Source) {
	if s.length != nil {
		for i := range patients {
			patients[i].discharge = patients[i].arrival + s.length(source.Uint64())
		}
		return
	}
	midnights := s.midnights[day%scenarios.DaysPerWeek]
	for i := range patients {
		p := &patients[i]
		p.word = source.Uint64()
		p.discharge = ticks(day+int64(midnights.Draw(p.word)))*ticksPerDay + withinHours(s.leaving, source.Uint64())
	}
}

// delayed is the discharge of a patient who gets a bed only at admission.
func (s *stay) delayed(p *patient, admission ticks) ticks {
	if s.length != nil {
		return p.discharge + admission - p.arrival
	}
	day := admission.day()
	day += uint64(s.midnights[day%scenarios.DaysPerWeek].Draw(p.word))
	return ticks(day)*ticksPerDay + p.discharge%ticksPerDay
}

// drawOne draws a patient who arrives at a day's first midnight.
func (s *stay) drawOne(day int64, source *variate.Source) patient {
	one := [1]patient{{arrival: ticks(day) * ticksPerDay}}
	s.draw(one[:], day, source)
	return one[0]
}

// underWay draws the discharge of one who is found part of the way through a stay as a day begins.
func (s *stay) underWay(day int64, source *variate.Source) ticks {
	p := s.drawOne(day, source)
	whole := p.discharge - p.arrival
	left := ticks(variate.Uniform(source) * float64(whole))
	if s.length == nil { // whole days, perhaps none, and then the time of discharge
		left = ticks(min(left.day(), whole.day()-1))*ticksPerDay + p.discharge%ticksPerDay
	}
	return p.arrival + left
}

// newStay tabulates a stream's stay, and adds the length of its tables to rows.
func newStay(s scenarios.Stream, rows *int) stay {
	if s.InHours() {
		return stay{length: lengthInHours(s)}
	}
	hours := s.DischargeShares()
	law, chances := stay{leaving: variate.Weighted(0, hours[:])}, s.DischargeChances()
	for weekday := 0; weekday < scenarios.DaysPerWeek && *rows <= maxTableRows; weekday++ {
		if weekday > 0 && s.WeekdayDischarges == nil {
			law.midnights[weekday] = law.midnights[0]
			continue
		}
		law.midnights[weekday] = variate.Weighted(1, midnightsFrom(weekday, chances))
		*rows += law.midnights[weekday].Len()
	}
	return law
}

// negligibleStays is the share of stays that a table may leave out. Less could
// not claim one word in 2⁶³.
const negligibleStays = 1e-19

// midnightsFrom gives the chances of staying 1, 2, 3, … midnights for one who
// gets a bed on the weekday.
func midnightsFrom(weekday int, chances [][scenarios.DaysPerWeek]float64) (law []float64) {
	for staying := 1.0; staying > negligibleStays && len(law) <= maxTableRows; {
		k := len(law) + 1
		leaving := staying * chances[min(k, len(chances))-1][(weekday+k)%scenarios.DaysPerWeek]
		law, staying = append(law, leaving), staying-leaving
	}
	return law
}

func lengthInHours(s scenarios.Stream) func(word uint64) ticks {
	mean := s.MeanStayHours
	switch {
	case s.StayHoursWeights != nil:
		hours := variate.Weighted(0, s.StayHoursShares())
		return func(word uint64) ticks { return withinHours(hours, word) }
	case s.SDStayHours == nil:
		return func(word uint64) ticks { return ticksOf(-mean * math.Log(1-variate.Quantile(word))) }
	case *s.SDStayHours == 0:
		return func(uint64) ticks { return ticksOf(mean) }
	}
	variation := *s.SDStayHours / mean
	sigma := math.Sqrt(math.Log1p(variation * variation))
	return func(word uint64) ticks {
		return ticksOf(mean * math.Exp(sigma*(mathext.NormalQuantile(variate.Quantile(word))-sigma/2)))
	}
}

// Stays describes the stays of stream i by some lengths in days,
// and their chances. For a stay in hours these are only a close guide.
func (m *Model) Stays(i int) (days, chances []float64) {
	law := &m.streams[i].stay
	if law.length == nil {
		for _, table := range law.midnights {
			for k, chance := range table.Chances() {
				if k == len(days) {
					days, chances = append(days, float64(k+1)), append(chances, 0)
				}
				chances[k] += chance / scenarios.DaysPerWeek
			}
		}
		return days, chances
	}
	// Slices of a fixed share of what is left reach far into the tail in few steps.
	const slice, rarest = 0.1, 1e-14
	for left := 1.0; left > rarest; left *= 1 - slice {
		middle := uint64((1 - left*(1-slice/2)) * (1 << 64))
		days, chances = append(days, law.length(middle).hours()/scenarios.HoursPerDay), append(chances, left*slice)
	}
	return days, chances
}
