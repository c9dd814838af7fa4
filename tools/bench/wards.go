package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

func preset(name string) scenarios.Ward {
	w, _ := scenarios.Preset(name)
	return w
}

// sized is ward-500 with other beds and another utilization.
func sized(beds int, utilization float64) scenarios.Ward {
	w := preset("ward-500")
	w.Beds, w.ArrivalsPerDay = beds, utilization*float64(beds)/w.MeanLOSDays
	w.Name = fmt.Sprintf("%s beds, utilization %.4g", render.Grouped(beds), utilization)
	return w
}

// rung has as many spare beds as the square root of its beds, much as the presets do.
func rung(beds int) scenarios.Ward { return sized(beds, 1-1/math.Sqrt(float64(beds))) }

// skewed is sized with los_weights of a lognormal shape, which no solver of waits honours.
func skewed(beds int, utilization float64) scenarios.Ward {
	weights := make([]float64, 40)
	for i := range weights {
		weights[i] = distuv.LogNormal{Mu: 1.3, Sigma: 0.8}.Prob(float64(i + 1))
	}
	w := sized(beds, utilization).WithLOSWeights(weights)
	w.ArrivalsPerDay = utilization * float64(beds) / w.MeanLOSDays
	return w
}

// sharedWard has two streams, one of each kind of stay, and places patients elsewhere.
func sharedWard() scenarios.Ward {
	profiles := preset("ward-500")
	return scenarios.Ward{Name: "a ward of 44 beds with streams and elsewhere", Beds: 44, Streams: []scenarios.Stream{
		{
			Name: "overnight", ArrivalsPerDay: 18, MeanLOSDays: 2.2, ElsewhereAfterHours: new(12.0),
			ArrivalProfile: profiles.ArrivalProfile, DischargeProfile: profiles.DischargeProfile,
		},
		{Name: "same-day", ArrivalsPerDay: 8, MeanStayHours: 6, SDStayHours: new(3.0), ElsewhereAfterHours: new(4.0), ArrivalProfile: profiles.ArrivalProfile},
	}}
}

// linked joins copies of a hospital in a ring. The first few streams of each copy overflow
// last to their overflow wards in the next few copies.
func linked(one scenarios.Hospital, copies, firstStreams, nextCopies int) scenarios.Hospital {
	all := scenarios.Hospital{Name: fmt.Sprintf("%d copies of %s", copies, one.Name)}
	at := func(site int, names ...string) []string {
		return lists.Map(names, func(name string) string { return fmt.Sprint(name, site%copies+1) })
	}
	for site := range copies {
		for _, w := range one.Wards {
			w.Name = at(site, w.Name)[0]
			all.Wards = append(all.Wards, w)
		}
		for i, s := range one.Streams {
			overflow := at(site, s.Overflow...)
			for next := 1; i < firstStreams && next <= min(nextCopies, copies-1); next++ {
				overflow = append(overflow, at(site+next, s.Overflow...)...)
			}
			s.Name, s.Home, s.Overflow = at(site, s.Name)[0], at(site, s.Home...), overflow
			all.Streams = append(all.Streams, s)
		}
	}
	return all
}

// hospital uses about 1,000 beds, and has so many that it never fills. It has 52 seasons,
// bursts, a booked list, long tails and slow weekends.
func hospital() scenarios.Ward {
	profiles, seasons := preset("ward-500"), make([]float64, 52)
	for week := range seasons {
		seasons[week] = 1 + 0.15*math.Cos(2*math.Pi*float64(week)/52)
	}
	weekdays, weekends := []float64{1, 1, 1, 1, 1, 0, 0}, []float64{10, 11, 11, 11, 13, 6, 4}
	return scenarios.Ward{Name: "a hospital of 1,000 beds", Beds: 3000, Streams: []scenarios.Stream{
		{
			Name: "emergency", ArrivalsPerDay: 115, ArrivalDispersion: new(2.5), SeasonalArrivals: seasons, ArrivalProfile: profiles.ArrivalProfile,
			MeanLOSDays: 7, SDLOSDays: new(14.0), WeekdayDischarges: weekends, DischargeProfile: profiles.DischargeProfile,
		},
		{
			Name: "elective", ArrivalsPerDay: 40, ArrivalDispersion: new(0.0), SeasonalArrivals: []float64{4, 5, 3, 5}, WeekdayArrivals: weekdays,
			MeanLOSDays: 4, SDLOSDays: new(4.0), DischargeProfile: profiles.DischargeProfile,
		},
		{Name: "assessment", ArrivalsPerDay: 80, ArrivalDispersion: new(1.5), SeasonalArrivals: seasons, MeanStayHours: 10, SDStayHours: new(20.0)},
	}}
}
