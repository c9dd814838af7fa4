package hospitalplan

import (
	"slices"

	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// seasonDays is three months, as whole weeks.
	seasonDays = scenarios.DaysPerYear / 4
	// shortestRecord leaves four weeks outside the season, for there to be a choice.
	shortestRecord = seasonDays + 4*scenarios.DaysPerWeek
)

// Season is the three months on which the hospital as a whole had the most patients.
type Season struct {
	// First is a day of the record or, if the season is Yearly, of a scenario's year.
	First  int
	Yearly bool
}

// Last is the season's last day.
func (s *Season) Last() int {
	if s.Yearly {
		return (s.First + seasonDays - 1) % scenarios.DaysPerYear
	}
	return s.First + seasonDays - 1
}

func (s *Season) holds(day int) bool {
	since := day - s.First
	if s.Yearly {
		since = (since + scenarios.DaysPerYear) % scenarios.DaysPerYear
	}
	return since >= 0 && since < seasonDays
}

func (p *Plan) busiest() *Season {
	if p.Fit != nil {
		record := p.Fit.Record
		daily := make([]float64, record.To-record.From)
		if len(daily) < shortestRecord {
			return nil
		}
		for _, census := range record.Censuses(len(p.Hospital.Wards)) {
			for hour, patients := range census {
				daily[hour/scenarios.HoursPerDay] += float64(patients)
			}
		}
		return &Season{First: record.From + replay.HighestRun(daily, seasonDays)}
	}
	if !slices.ContainsFunc(p.Hospital.Streams, func(s scenarios.HospitalStream) bool { return s.SeasonalArrivals != nil }) {
		return nil
	}
	daily := make([]float64, scenarios.DaysPerYear+seasonDays-1) // a season may span the new year
	for _, stream := range p.Hospital.Streams {
		arrivals, stay := stream.ArrivalsByDay(), stream.MeanStayDays()
		for day := range daily {
			daily[day] += arrivals[day%len(arrivals)] * stay
		}
	}
	return &Season{First: replay.HighestRun(daily, seasonDays), Yearly: true}
}
