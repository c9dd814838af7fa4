package hospitalfit

import (
	"math"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// fewStays in the window give a load that is good to about 25%.
	fewStays = 30
	// mostRescaling bounds the factor between a specialty's fitted load and its census.
	// Past it the census is that of a few long stays, and the arrivals are the better guide.
	mostRescaling = 1.25
)

// fitDemand gives each specialty its streams, from its stays on all wards.
func (r *Result) fitDemand(e export.Export, places []place) error {
	whole, err := fit.Survey(e, fit.Settings{Detailed: true, From: &r.From, To: &r.To})
	if err != nil {
		return err
	}
	own := make([][]export.Stay, len(r.Specialties))
	for i, stay := range e.Stays {
		s := places[i].specialty
		own[s] = append(own[s], stay)
		if stay.Admitted.Day() >= r.From && stay.Admitted.Day() <= r.To {
			r.Specialties[s].Stays++
		}
	}
	for i := range r.Specialties {
		s := &r.Specialties[i]
		for _, stream := range r.streams(s, whole.Evidence, own[i]) {
			stream.Name = strings.TrimSuffix(s.Name+", "+stream.Name, ", ")
			r.Hospital.Streams = append(r.Hospital.Streams, scenarios.HospitalStream{Stream: stream, Specialty: s.Name})
		}
	}
	return nil
}

func (r *Result) streams(s *Specialty, whole fit.Evidence, stays []export.Stay) []scenarios.Stream {
	fitted, err := whole.StreamsOf(stays)
	s.Small = err != nil || s.Stays < fewStays
	if s.Small {
		// A Poisson count and a geometric stay each have a relative variance of 1.
		s.LoadError = math.Sqrt(2 / float64(max(1, s.Stays)))
		return []scenarios.Stream{r.plainStream(stays, s.Stays)}
	}
	// Outliers are the excess of a census over beds, so an error of 2% in the load can be one
	// of 20% in them. The load is therefore made that of the census that was seen.
	observed := occupancy.NewRecord(stays, r.From, int(r.To-r.From)+1, whole.Record.Step)
	factor := occupancy.Mean(observed.Law()) / lists.Sum(fitted.List, meanCensus)
	for i, stream := range fitted.List {
		fitted.List[i].ArrivalsPerDay = stats.Rounded(stream.ArrivalsPerDay * min(max(factor, 1/mostRescaling), mostRescaling))
	}
	s.LoadError = fitted.LoadError
	return fitted.List
}

// meanCensus is the time average of a stream's patients in beds, if none waits.
func meanCensus(s scenarios.Stream) float64 {
	if s.InHours() {
		return s.Load()
	}
	// A stay is its midnights, and the time of day of its end less that of its start.
	census := s.Load()
	for weekday, arrivals := range s.ArrivalsByWeekday() {
		in, out := s.ArrivalShares(weekday), s.DischargeShares()
		for hour := range in {
			census += arrivals / scenarios.DaysPerWeek * (out[hour] - in[hour]) * float64(hour) / scenarios.HoursPerDay
		}
	}
	return census
}

// plainStream has only a rate and a mean stay. A specialty with no admission in the
// window is given half of one, so that it keeps its place in the hospital.
func (r *Result) plainStream(stays []export.Stay, admitted int) scenarios.Stream {
	minutes := lists.Sum(stays, func(s export.Stay) float64 { return max(1, float64(min(s.Discharged, r.Whole.End)-s.Admitted)) })
	s := scenarios.Stream{ArrivalsPerDay: stats.Rounded(max(0.5, float64(admitted)) / float64(r.To-r.From+1))}
	if days := minutes / float64(len(stays)) / stamp.MinutesPerDay; days >= 1 {
		s.MeanLOSDays = stats.Rounded(days)
	} else {
		s.MeanStayHours = stats.Rounded(days * scenarios.HoursPerDay)
	}
	return s
}
