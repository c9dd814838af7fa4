package totals

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

// Pooled is the ward, or the hospital's pooled one.
func Pooled(s scenarios.Scenario) scenarios.Ward {
	if h, isHospital := s.(scenarios.Hospital); isHospital {
		return h.Pooled()
	}
	w, _ := s.(scenarios.Ward)
	return w
}

// Unpooled is a copy of the hospital with the changed streams of its pooled ward.
func Unpooled(h scenarios.Hospital, pooled scenarios.Ward) scenarios.Hospital {
	h = h.Clone()
	for i, s := range pooled.Streams {
		h.Streams[i].Stream = s
	}
	return h
}

// MeanStayDays is the mean stay of all who arrive. A stay in hours counts as a part of a day.
func MeanStayDays(w scenarios.Ward) float64 {
	if streams := w.AllStreams(); len(streams) == 1 {
		return streams[0].MeanStayDays() // with no rounding
	}
	return w.Load() / w.TotalArrivalsPerDay()
}

// WithArrivalsPerDay returns the ward with that many arrivals in all. Each stream keeps its share.
func WithArrivalsPerDay(w scenarios.Ward, total float64) scenarios.Ward {
	streams, before := w.AllStreams(), w.TotalArrivalsPerDay()
	for i := range streams {
		streams[i].ArrivalsPerDay = total * (streams[i].ArrivalsPerDay / before)
	}
	return w.WithStreams(streams)
}

// WithMeanLOSDays returns the ward with that mean number of midnights; an SD stays as
// it is. It refuses a ward whose mean stay no one such number sets. name is what the
// user called the number.
func WithMeanLOSDays(w scenarios.Ward, days float64, name string) (scenarios.Ward, error) {
	streams := w.AllStreams()
	switch s := &streams[0]; {
	case len(streams) > 1:
		return w, fmt.Errorf("each of its streams has a stay of its own, so %s cannot set one; edit the streams", name)
	case s.InHours():
		return w, fmt.Errorf("its stays are in hours, and %s counts midnights; edit the stay in the scenario", name)
	case s.LOSWeights != nil:
		return w, fmt.Errorf("its los_weights set the mean stay, so %s cannot; edit the weights, or remove them for geometric stays", name)
	default:
		s.MeanLOSDays = days
	}
	return w.WithStreams(streams), nil
}

// DischargeShares gives each hour's share of the discharges of those whose stay is in
// midnights, and whether there are any. A stay in hours has no profile of discharges.
func DischargeShares(w scenarios.Ward) (shares [scenarios.HoursPerDay]float64, ok bool) {
	streams := slices.DeleteFunc(w.AllStreams(), scenarios.Stream.InHours)
	total := w.WithStreams(streams).TotalArrivalsPerDay()
	for _, s := range streams {
		for hour, share := range s.DischargeShares() {
			shares[hour] += share * (s.ArrivalsPerDay / total)
		}
	}
	return shares, len(streams) > 0
}
