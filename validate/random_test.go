package validate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// wardMaker draws wards that nobody has tuned anything on.
type wardMaker struct{ *rand.Rand }

func (m wardMaker) often() bool { return m.IntN(3) == 0 }

func (m wardMaker) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, m.Float64())
}

// weights are left out more often than not, and have zeros.
func (m wardMaker) weights(n int) []float64 {
	if !m.often() {
		return nil
	}
	weights, zeros := make([]float64, n), m.Float64()*m.Float64()
	for i := range weights {
		if m.Float64() > zeros {
			weights[i] = m.logUniform(0.1, 10)
		}
	}
	weights[m.IntN(n)] = 1
	return weights
}

func (m wardMaker) optional(values ...float64) *float64 {
	if !m.often() {
		return nil
	}
	return &values[m.IntN(len(values))]
}

// stream has the keys of the note's ward at level 0, those of method exact at 1,
// and any at 2.
func (m wardMaker) stream(level int) scenarios.Stream {
	s := scenarios.Stream{
		ArrivalsPerDay: m.logUniform(0.05, 300), MeanLOSDays: max(1, m.logUniform(0.8, 30)),
		ArrivalProfile: m.weights(scenarios.HoursPerDay), DischargeProfile: m.weights(scenarios.HoursPerDay),
	}
	if level == 0 {
		return s
	}
	s.WeekdayArrivals, s.WeekdayDischarges = m.weights(scenarios.DaysPerWeek), m.weights(scenarios.DaysPerWeek)
	if week := m.weights(scenarios.HoursPerWeek); week != nil {
		s.ArrivalProfile, s.WeekdayArrivals = week, nil
	}
	if level == 1 {
		return s
	}
	s.ArrivalsPerDay = m.logUniform(0.05, 40)
	s.SeasonalArrivals, s.ArrivalDispersion = m.weights(2+m.IntN(51)), m.optional(0, m.Float64(), m.logUniform(1, 20))
	s.ElsewhereAfterHours = m.optional(0, 6, m.logUniform(0.1, 100))
	if m.often() {
		s.MeanLOSDays, s.DischargeProfile, s.WeekdayDischarges = 0, nil, nil
		if s.StayHoursWeights = m.weights(1 + m.IntN(60)); s.StayHoursWeights == nil {
			s.MeanStayHours = m.logUniform(0.2, 300)
			s.SDStayHours = m.optional(0, s.MeanStayHours*m.logUniform(0.1, 3))
		}
	} else if s = s.WithLOSWeights(m.weights(1 + m.IntN(20))); s.LOSWeights == nil {
		s.SDLOSDays = m.optional(0, s.MeanLOSDays*m.logUniform(0.1, 2))
	}
	return s
}

// randomWard is a sound ward that soon forgets its past, with settings for it.
func randomWard(seed uint64) (scenarios.Ward, Settings) {
	const slowest = 20_000 // patients, which keeps the warm-ups short
	for m := (wardMaker{rand.New(rand.NewPCG(seed, 1))}); ; {
		level := int(min(seed%4, 2))
		streams := []scenarios.Stream{m.stream(level)}
		for i := range m.IntN(4) * int(seed%4/3) {
			streams = append(streams, m.stream(level))
			streams[0].Name, streams[i+1].Name = "first", fmt.Sprint("stream ", i+2)
		}
		w := scenarios.Ward{Name: fmt.Sprint("random-", seed)}.WithStreams(streams)
		w.Beds = int(math.Ceil(w.Load() / (1.1 - m.logUniform(0.05, 0.9))))
		if w.Check() == nil && sim.RelaxationDays(w)*(dayInPatients+w.TotalArrivalsPerDay()) < slowest {
			return w, Settings{Seed: seed, WaitThresholdHours: m.optional(0, 24, m.logUniform(0.1, 100))}
		}
	}
}

// onRandomWards gives each ward the whole false-alarm rate of a run.
func onRandomWards(t *testing.T, first uint64, wards int) (failed int) {
	h := product
	h.effort = hardWardEffort
	return falseAlarms(t, wards, func(i uint64) Report {
		w, s := randomWard(first + i)
		report := h.on(t, s, w)
		t.Logf("%s: %d checks", w.Name, len(report.Checks))
		for _, c := range report.Failures() {
			t.Logf("on this ward, with a threshold of %v hours:\n%s", s.threshold(), scenarios.Format(w))
			if c.Limit < 2 { // a numerical check has no false alarms
				t.Error(c)
			}
		}
		return report
	})
}

func TestRandomWardsPass(t *testing.T) {
	t.Parallel()
	onRandomWards(t, 0, 4)
}

// Two have the shortest mean stay that their weekdays allow. On the third an adaptive
// rule stops too soon in the limit's integrals.
func TestAwkwardRandomWardsPass(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{6151, 6191, 6293} {
		if onRandomWards(t, seed, 1) > 0 {
			t.Errorf("ward %d failed", seed)
		}
	}
}

func TestStudyRandomWards(t *testing.T) {
	longStudy(t)
	const first, wards = 7000, 1500
	fmt.Printf("\n%d of %d random wards failed.\n", onRandomWards(t, first, wards), wards)
}
