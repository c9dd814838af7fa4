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
	// the law of the time of discharge.
	midnights [scenarios.DaysPerWeek]*variate.Counts
	leaving   *variate.Profile
	// A stay in hours has its quantile function.
	hours func(p float64) float64
}

// discharge is when a patient with the given word leaves a bed given at admission.
func (s *stay) discharge(admission ticks, word uint64) ticks {
	if s.hours != nil {
		return admission + ticksOf(s.hours(variate.Quantile(word)))
	}
	day := admission.day()
	day += uint64(s.midnights[day%scenarios.DaysPerWeek].Draw(word))
	return ticks(day)*ticksPerDay + timeOfDay(s.leaving, word)
}

// days is the length of the stay that was drawn for a patient, in days or in midnights.
func (s *stay) days(p *patient) float64 {
	if s.hours != nil {
		return float64(p.discharge-p.arrival) * (1 / float64(ticksPerDay))
	}
	return float64(int(p.discharge.day() - p.arrival.day()))
}

// newStay tabulates a stream's stay, and adds the length of its tables to rows.
func newStay(s scenarios.Stream, rows *int) stay {
	if s.InHours() {
		return stay{hours: quantileInHours(s)}
	}
	law, chances := stay{leaving: variate.NewProfile(s.DischargeShares())}, s.DischargeChances()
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

func quantileInHours(s scenarios.Stream) func(p float64) float64 {
	mean := s.MeanStayHours
	switch {
	case s.StayHoursWeights != nil:
		return variate.Weighted(0, s.StayHoursShares()).Interpolate
	case s.SDStayHours == nil:
		return func(p float64) float64 { return -mean * math.Log(1-p) }
	case *s.SDStayHours == 0:
		return func(float64) float64 { return mean }
	}
	variation := *s.SDStayHours / mean
	sigma := math.Sqrt(math.Log1p(variation * variation))
	return func(p float64) float64 { return mean * math.Exp(sigma*(mathext.NormalQuantile(p)-sigma/2)) }
}

// Stays describes the stays of stream i by some lengths in days, from the
// shortest, and their chances. For a stay in hours these are only a close guide.
func (m *Model) Stays(i int) (days, chances []float64) {
	law := &m.streams[i].stay
	if law.hours == nil {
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
		days, chances = append(days, law.hours(1-left*(1-slice/2))/scenarios.HoursPerDay), append(chances, left*slice)
	}
	return days, chances
}
