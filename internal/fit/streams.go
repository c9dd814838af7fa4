package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// The kinds of patient, which name the streams.
const (
	overnight = "overnight"
	sameDay   = "same-day"
)

// lateWeight is the weight of an admission to a full ward whose time of request is not
// known. It is small, since that time is a discharge's, but gives a rate to an hour in
// which no bed was ever free.
const lateWeight = 0.02

// streamFitter turns the stays of a detailed fit into streams.
type streamFitter struct {
	*Result
	settings Settings
	// by is how the arrivals were sampled by a ward that was sometimes full.
	by      sampling
	streams []scenarios.Stream
	// admitted is the stays a day, and variance that of the estimate of the load.
	admitted, variance float64
}

// fitStreams gives the ward its streams, with as many arrivals as it had admissions.
// beds is the number at which it was full, or 0.
func (r *Result) fitStreams(s Settings, beds int) error {
	x, f := r.sample, streamFitter{Result: r, settings: s}
	if beds > 0 && x.timed && (r.CapacityBound || r.Source.Requested == "") {
		f.by = x.sampling(beds, r.Source.Requested != "")
	}
	if !x.dayUnit {
		f.addOvernight()
	}
	switch short := x.where(func(stay export.Stay) bool { return x.inHours(stay) && s.covers(stay) }); {
	case x.timed && (len(short) >= fewestSameDay || x.dayUnit):
		f.addSameDay(short)
	case x.dayUnit:
		return errors.New("nearly all stays end on the day that they begin, and with dates alone their lengths are " +
			"unknown; name columns with times, as in --admitted DATE+TIME --discharged DATE+TIME")
	}
	if len(f.streams) == 0 {
		return errors.New("no arrival lies within the days that can be fitted; give a longer period with --from and --to")
	}
	if len(f.streams) == 1 {
		f.streams[0].Name = ""
	}
	r.Ward = withTotal(r.Ward.WithStreams(f.streams), f.admitted)
	r.Detail.Demand.Admitted, r.Detail.loadError = f.admitted, math.Sqrt(f.variance)/r.Ward.Load()
	return nil
}

// sampling finds the times at which the ward was full, and the share of those who came
// then that it admitted.
func (x *sample) sampling(beds int, requested bool) sampling {
	by := sampling{full: occupancy.FullSpells(x.stays, beds), weight: lateWeight}
	if requested {
		by.weight = 1
	}
	days := x.recordDays()
	free := newGrid(days, x.stays, sampling{full: by.full})
	whenFree := free.days(free.profile(), wholeDay)
	counts, _ := whenFree.byWeekday()
	means, seen := whenFree.weekdayMeans(), floats.Sum(counts[:])
	due := stat.Mean(means[:], nil)*float64(len(days)) - seen
	by.chance = min(1, ratio(float64(countRequests(x.stays, days))-seen, due, 1))
	return by
}

// arrivals fits a kind's pattern, and counts its admissions. It returns the arrivals a
// day by the sampled times, and a grid of all admissions.
func (f *streamFitter) arrivals(kind string, stays []export.Stay) (p *Pattern, perDay float64, whole grid) {
	x, days := f.sample, f.sample.days
	switch {
	case days == nil: // with shifted dates, all the stays stand as one day's
		days, stays = arrivalDays{{seen: 1}}, slices.DeleteFunc(stays, func(s export.Stay) bool { return !f.settings.covers(s) })
		for i := range stays {
			stays[i].Requested -= stays[i].Requested.Day().Start()
		}
	case f.CapacityBound || f.by.full != nil:
		days = x.recordDays()
	case kind == sameDay: // no cut of the extract hides these
		days = slices.Clone(days)
		for i := range days {
			days[i].seen = 1
		}
	}
	rate := func(g grid) float64 {
		means := g.days(g.profile(), wholeDay).weekdayMeans()
		return stat.Mean(means[:], nil)
	}
	whole = newGrid(days, stays, sampling{})
	sampled, admitted := newGrid(days, stays, f.by), rate(whole)
	if perDay = admitted; f.CapacityBound {
		perDay = rate(sampled)
	}
	if perDay == 0 || rate(sampled) == 0 {
		return nil, 0, nil
	}
	p = newPattern(kind, sampled)
	if !f.CapacityBound {
		p.Dispersion, p.Poisson = p.dispersion(whole, wholeDay)
	}
	f.Detail.Patterns, f.admitted = append(f.Detail.Patterns, p), f.admitted+admitted
	return p, perDay, whole
}

// add gives a stream the dispersion of its band, and counts the noise in its load:
// that of its rate, and that of its mean stay, whose relative error is given.
func (f *streamFitter) add(s scenarios.Stream, p *Pattern, whole grid, b band, stayError float64) {
	if s.ArrivalsPerDay == 0 {
		return
	}
	inflation := 1.0
	// A full ward evens out its admissions, so they show no dispersion below Poisson's.
	if d, test := p.dispersion(whole, b); !f.CapacityBound && test.Fails() && (d > 1 || f.by.full == nil) {
		s.ArrivalDispersion, inflation = new(rounded(min(d, mostDispersion))), d
	}
	if f.Ward.ArrivalProfile == nil { // dates alone
		s.ArrivalProfile = nil
	}
	rateVariance := inflation / (s.ArrivalsPerDay * float64(len(whole)))
	if f.RateGiven {
		rateVariance = 0
	}
	f.streams, f.variance = append(f.streams, s), f.variance+s.Load()*s.Load()*(rateVariance+stayError*stayError)
}

func (f *streamFitter) addOvernight() {
	p, perDay, whole := f.arrivals(overnight, f.sample.where(inModel))
	if p == nil {
		return
	}
	s := p.stream(perDay, wholeDay)
	s.Name, s.MeanLOSDays, s.LOSWeights, s.DischargeProfile = overnight, f.Ward.MeanLOSDays, f.Ward.LOSWeights, f.Ward.DischargeProfile
	if f.CapacityBound {
		s = f.sample.withLittlesStay(s, f.admitted)
	}
	if d := f.Discharges; d != nil && d.Alike.Fails() {
		with := s
		with.WeekdayDischarges = scaled(d.ByWeekday[:], 1, 1)
		if (scenarios.Ward{Name: overnight, Beds: 1}).WithStreams([]scenarios.Stream{with}).CheckValues() == nil {
			s = with
		}
	}
	f.add(s, p, whole, wholeDay, f.Stay.MeanCI/normal95/f.Stay.Mean)
}

// withLittlesStay makes the mean stay the midnight census over the admissions a day.
// The two estimates differ by chance, and only with this one is a ward that is as full
// as the real one also a ward that admits as many.
func (x *sample) withLittlesStay(s scenarios.Stream, admitted float64) scenarios.Stream {
	midnights := x.record.Every(0, scenarios.HoursPerDay)
	mean := max(1, float64(sum(midnights))/float64(len(midnights))/admitted)
	if s.LOSWeights == nil {
		s.MeanLOSDays = rounded(mean)
	} else if law, ok := histogram(s.LOSWeights).tilted(mean - 1); ok {
		s = s.WithLOSWeights(scaled(law, 1, 100))
	}
	return s
}

func (f *streamFitter) addSameDay(stays []export.Stay) {
	p, perDay, whole := f.arrivals(sameDay, f.sample.where(f.sample.inHours))
	if p == nil {
		return
	}
	lengths := newLengths(stays)
	for _, b := range lengths.bands() {
		s := lengths.withStayInHours(p.stream(perDay, b), stays, b)
		if s.Name = sameDay; b != wholeDay {
			s.Name = fmt.Sprintf("%s, arriving %02d:00 to %02d:00", sameDay, b.from, b.to)
		}
		n, mean, variance := lengths.moments(b)
		f.add(s, p, whole, b, math.Sqrt(variance/n)/mean)
	}
}

// withTotal scales the ward's streams to so many arrivals a day in all.
func withTotal(w scenarios.Ward, perDay float64) scenarios.Ward {
	streams, total := w.AllStreams(), w.TotalArrivalsPerDay()
	for i, s := range streams {
		streams[i].ArrivalsPerDay = rounded(s.ArrivalsPerDay / total * perDay)
	}
	return w.WithStreams(streams)
}
