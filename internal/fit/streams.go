package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/stay"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

// The kinds of patient, which name the streams.
const (
	Overnight = "overnight"
	SameDay   = "same-day"
)

// fewestSameDay stays make a stream. Fewer hardly use a bed.
const fewestSameDay = 10

// Streams is a stream for the overnight stays, and up to four for the same-day ones.
type Streams struct {
	// List has as many arrivals a day as were Admitted. A lone stream has no name.
	List     []scenarios.Stream
	Admitted float64
	Patterns []*arrivals.Pattern
	// LoadError is the standard error of the load's logarithm.
	LoadError float64
}

// StreamsOf fits some of the export's stays, such as a specialty's, on the window of them
// all. It takes their admissions for their demand, and simulates nothing.
func (e Evidence) StreamsOf(stays []export.Stay) (Streams, error) {
	stays, onCalendar := sample(stays, e.Rows.DayUnit)
	part := Evidence{Rows: e.Rows, settings: e.settings, stays: stays}.withStays(e.Window.Of(onCalendar))
	part.Hours.Timed = e.Hours.Timed
	return part.streams()
}

// fittedStream is a stream with the pattern of its kind's arrivals, and the standard error of
// its mean stay as a share of it.
type fittedStream struct {
	scenarios.Stream
	pattern   *arrivals.Pattern
	stayError float64
}

func (e Evidence) streams() (out Streams, _ error) {
	if e.Rows.DayUnit && !e.Hours.Timed {
		return Streams{}, errNoLengths
	}
	variance := 0.0 // of the load
	for _, f := range append(e.overnightStream(), e.sameDayStreams()...) {
		if e.Hours.Arrivals == nil { // dates alone
			f.ArrivalProfile = nil
		}
		if f.ArrivalsPerDay > 0 {
			out.List, variance = append(out.List, f.Stream), variance+f.loadVariance(e.settings.ArrivalsPerDay != nil)
		}
		if !slices.Contains(out.Patterns, f.pattern) {
			out.Patterns, out.Admitted = append(out.Patterns, f.pattern), out.Admitted+f.pattern.Admitted
		}
	}
	switch len(out.List) {
	case 0:
		return Streams{}, errNoStreams
	case 1:
		out.List[0].Name = ""
	}
	out.List = withTotal(out.List, out.Admitted)
	out.LoadError = math.Sqrt(variance) / scenarios.Ward{Streams: out.List}.Load()
	return out, nil
}

// FitsSameDay reports whether the ward has the same-day stays too.
func (e Evidence) FitsSameDay() bool { return e.fitsSameDay(e.Rows.SameDay) }

// fitsSameDay reports whether so many same-day stays get streams.
func (e Evidence) fitsSameDay(stays int) bool {
	return e.settings.Detailed && e.Hours.Timed && (stays >= fewestSameDay || e.Rows.DayUnit)
}

// loadVariance counts the noise in the stream's mean stay, and in its rate unless that is given.
func (f fittedStream) loadVariance(rateGiven bool) float64 {
	rateVariance := *cmp.Or(f.ArrivalDispersion, new(1.0)) / (f.ArrivalsPerDay * float64(f.pattern.Days))
	if rateGiven {
		rateVariance = 0
	}
	return f.Load() * f.Load() * (rateVariance + f.stayError*f.stayError)
}

// pattern fits a kind's arrivals on the days that suit it.
func (e Evidence) pattern(kind string, stays []export.Stay) *arrivals.Pattern {
	days := e.days
	switch {
	case e.Window.Shifted: // all the stays stand as one day's
		days = arrivals.Counted(0, []int{0})
		stays = lists.Filter(stays, e.Window.Asked.Covers)
		for i := range stays {
			stays[i].Requested -= stays[i].Requested.Day().Start()
		}
	case kind == SameDay:
		days = days.SeenWhole()
	}
	return arrivals.NewPattern(kind, days, stays, e.by)
}

// overnightStream is a list of one, or of none.
func (e Evidence) overnightStream() []fittedStream {
	if e.Rows.DayUnit || e.Stay.Mean == 0 {
		return nil
	}
	p := e.pattern(Overnight, lists.Filter(e.stays, window.Overnight))
	if p == nil {
		return nil
	}
	s := e.withStay(p.Stream(stats.WholeDay))
	s.Name = Overnight
	if e.CapacityBound {
		s = withLittlesStay(s, e.Record.MeanAt(0), p.Admitted)
	}
	if d := e.Discharges; d != nil && d.Alike.Fails() {
		with := s
		with.WeekdayDischarges = stats.Scaled(d.ByWeekday[:], 1, 1)
		trial := scenarios.Ward{Name: Overnight, Beds: 1}.WithStreams([]scenarios.Stream{with})
		if trial.CheckValues() == nil {
			s = with
		}
	}
	return []fittedStream{{s, p, e.Stay.MeanError()}}
}

// withLittlesStay makes the mean stay the midnight census over the admissions a day.
// The two estimates differ by chance, and only with this one is a ward that is as full
// as the real one also a ward that admits as many.
func withLittlesStay(s scenarios.Stream, census, admitted float64) scenarios.Stream {
	mean := max(1, census/admitted)
	if s.LOSWeights == nil {
		s.MeanLOSDays = stats.Rounded(mean)
	} else if law, ok := stats.Histogram(s.LOSWeights).Tilted(mean - 1); ok {
		s = s.WithLOSWeights(stats.Scaled(law, 1, 100))
	}
	return s
}

// sameDayStreams have all the stays of a day unit, even those that cross a midnight.
func (e Evidence) sameDayStreams() (streams []fittedStream) {
	stays := lists.Filter(e.stays, func(s export.Stay) bool { return e.Rows.DayUnit || !window.Overnight(s) })
	asked := lists.Filter(stays, e.Window.Asked.Covers)
	if !e.fitsSameDay(len(asked)) {
		return nil
	}
	p, lengths := e.pattern(SameDay, stays), stay.NewLengths(asked)
	if p == nil {
		return nil
	}
	for _, b := range lengths.Bands() {
		s, stayError := lengths.WithStayInHours(p.Stream(b), b)
		s.Name = SameDay
		if b != stats.WholeDay {
			s.Name = fmt.Sprintf("%s, arriving %02d:00 to %02d:00", SameDay, b.From, b.To)
		}
		streams = append(streams, fittedStream{s, p, stayError})
	}
	return streams
}

// withTotal scales the streams, in place, to so many arrivals a day in all.
func withTotal(streams []scenarios.Stream, perDay float64) []scenarios.Stream {
	total := scenarios.Ward{Streams: streams}.TotalArrivalsPerDay()
	for i, s := range streams {
		streams[i].ArrivalsPerDay = stats.Rounded(s.ArrivalsPerDay / total * perDay)
	}
	return streams
}
