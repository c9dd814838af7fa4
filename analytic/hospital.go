package analytic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/twowards"
	"github.com/wardsim/wardsim/scenarios"
)

const simulateHospital = "simulate the hospital"

// CheckHospital says why [SolveHospital] has no answer for a hospital: by the error of
// [scenarios.Hospital.Check], or an [*UnsupportedError].
//
// There is one for two wards, each home to one stream of the note's kind, if both have the
// same mean stay and patients overflow only at the round at 24. Beds may be reserved.
func CheckHospital(h scenarios.Hospital) error {
	if err := h.Check(); err != nil {
		return err
	}
	if why := whyNoChain(h); why != "" {
		return &UnsupportedError{Reason: "a hospital has an exact answer only " + why, Instead: simulateHospital}
	}
	return nil
}

// whyNoChain names the first thing that keeps the midnight counts from being a Markov chain.
func whyNoChain(h scenarios.Hospital) string {
	if len(h.Wards) != 2 || len(h.Streams) != 2 {
		return fmt.Sprintf("with two wards and two streams, and this one has %d and %d", len(h.Wards), len(h.Streams))
	}
	for i, s := range h.Streams {
		features := scenarios.Ward{Streams: []scenarios.Stream{s.Stream}}.Features() &^ scenarios.HasStreams
		switch {
		case len(s.Home) != 1 || slices.Equal(s.Home, h.Streams[1-i].Home):
			return fmt.Sprintf("if each stream has one home ward to itself, and %q has not", s.Name)
		case h.Wards[i].CleaningHours != 0:
			return fmt.Sprintf("without cleaning_hours, which ward %q has", h.Wards[i].Name)
		case features != 0:
			return fmt.Sprintf("for streams of the note's kind, and %q has %s", s.Name, features)
		case s.OverflowAfterHours != 0:
			return fmt.Sprintf("without overflow_after_hours, which stream %q has", s.Name)
		case len(s.Overflow) > 0 && (len(s.OverflowRounds) == 0 || slices.Min(s.OverflowRounds) != scenarios.HoursPerDay):
			return fmt.Sprintf("if patients overflow at midnight alone, with overflow_rounds: [24], and those of %q do at other times", s.Name)
		}
	}
	if a, b := h.Streams[0].MeanLOSDays, h.Streams[1].MeanLOSDays; a != b {
		return fmt.Sprintf("if both streams have the same mean stay, and these have %v and %v days", a, b)
	}
	return ""
}

// SolveHospital finds the exact steady state of a hospital that [CheckHospital] admits. It
// gives the midnight just after the round, the shares who overflow, and the mean numbers of
// outliers. Hourly is empty, and every other measure is NaN. ErrorEstimate covers those shares too.
//
// A queue that grows for ever, or to some hundred thousand, is an [*UnsupportedError].
func SolveHospital(ctx context.Context, h scenarios.Hospital, s Settings) (Solution, error) {
	s, err := s.resolved()
	if err := cmp.Or(err, CheckHospital(h), ctx.Err()); err != nil {
		return Solution{}, err
	}
	if s.Method != Exact {
		return Solution{}, &UnsupportedError{Reason: fmt.Sprintf("method %s is for one ward", s.Method), Instead: "use method exact, or " + simulateHospital}
	}
	var wards [2]twowards.Ward // the home of each stream
	for i, stream := range h.Streams {
		home := h.Wards[h.WardIndex(stream.Home[0])]
		wards[i] = twowards.Ward{
			Stream: stream.Name, Day: chain.Day{Beds: home.Beds, Arrivals: stream.ArrivalsPerDay, Mu: 1 / stream.MeanLOSDays},
		}
		if len(h.Streams[1-i].Overflow) > 0 {
			wards[i].FillsTo = home.Beds - home.ReservedBeds
		}
	}
	answer, err := twowards.Solve(ctx, wards, hospitalErrorBound, s.Progress)
	if err != nil {
		return Solution{}, public(err)
	}
	return Solution{
		Performance: hospitalPerformance(h, answer), Method: Exact, HourlyMethod: HourlyNone, WaitThresholdHours: *s.WaitThresholdHours,
		ErrorEstimate: answer.ErrorEstimate, Warnings: accuracyWarnings(Exact, answer.ErrorEstimate, hospitalErrorBound),
	}, nil
}

func hospitalPerformance(h scenarios.Hospital, a twowards.Answer) scenarios.Performance {
	nan := math.NaN()
	waits := func(overflow float64) scenarios.Waits {
		return scenarios.Waits{PWait: nan, WaitHours: nan, PWaitOver: nan, POverflow: min(overflow, 1)}
	}
	p := scenarios.Performance{
		Midnight: a.Midnight, Wards: make([]scenarios.WardUse, len(h.Wards)),
		Overall: new(waits((a.Moved[0] + a.Moved[1]) / h.Pooled().TotalArrivalsPerDay())),
	}
	for i, s := range h.Streams {
		// An outlier's stay begins as a day ends. On its last day it is counted at each hour up to its discharge.
		days := s.MeanLOSDays - 1
		for hour, share := range s.DischargeShares() {
			days += share * float64(hour+1) / scenarios.HoursPerDay
		}
		outliers, host := a.Moved[i]*days, 1-h.WardIndex(s.Home[0])
		p.Streams = append(p.Streams, scenarios.StreamWaits{Name: s.Name, Waits: waits(a.Moved[i] / s.ArrivalsPerDay), InBeds: nan, Outliers: outliers})
		p.Wards[host] = scenarios.WardUse{
			Name: h.Wards[host].Name, InBeds: nan, Outliers: outliers, PFull: nan,
			AdmissionsPerDay: h.Streams[1-i].ArrivalsPerDay - a.Moved[1-i] + a.Moved[i], OutliersPerDay: a.Moved[i],
		}
	}
	return p
}
