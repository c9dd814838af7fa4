package validate

import (
	"cmp"
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

// bug is a fault in the rules of [ruleSimulator].
type bug string

const (
	lastFirst       bug = "the last to come is served first"
	shortestFirst   bug = "the shortest stay is served first"
	oneJumps        bug = "one patient jumps the queue"
	hourlyHandover  bug = "a freed bed is given only on the hour"
	stayFromArrival bug = "the stay is counted from the arrival"
	outliersFirst   bug = "a freed bed goes to the longest wait, at home or not"
	roundsLastFirst bug = "a round takes the last to come first"
	elsewhereFirst  bug = "one is placed elsewhere before trying to overflow"
	noSecondTry     bug = "one who becomes free to overflow does not try"
)

// ruleSimulator gives beds to patients whose arrivals and stays in hours are drawn
// already. It is the plainest that could be, and shares nothing with the product.
type ruleSimulator struct {
	scenarios.Hospital
	bug      bug
	patients []LogPatient
	streams  map[string]scenarios.HospitalStream
	waiting  []*LogPatient
	// freeing has the times at which each ward's taken beds come free.
	freeing [][]float64
	now     float64
}

// tie is the rounding in a sum of times.
const tie = 1e-9

func withRules(scenario scenarios.Scenario, b bug, drawn []LogPatient) []LogPatient {
	h, ok := scenario.(scenarios.Hospital)
	if !ok {
		w := scenario.(scenarios.Ward)
		h.Wards = []scenarios.HospitalWard{{Beds: w.Beds, CleaningHours: w.CleaningHours}}
		for _, stream := range w.AllStreams() {
			h.Streams = append(h.Streams, scenarios.HospitalStream{Stream: stream, Home: []string{""}})
		}
	}
	s := ruleSimulator{Hospital: h, bug: b, patients: slices.Clone(drawn), streams: map[string]scenarios.HospitalStream{}, freeing: make([][]float64, len(h.Wards))}
	for _, stream := range h.Streams {
		s.streams[stream.Name] = stream
	}
	for next := 0; next < len(drawn) || len(s.waiting) > 0; {
		then := s.nextEvent()
		if next < len(drawn) && drawn[next].Arrival < then {
			s.now, s.waiting = drawn[next].Arrival, append(s.waiting, &s.patients[next])
			next++
		} else {
			s.now = then
		}
		s.freeBeds()
		s.moveQueue()
	}
	return s.patients
}

func (s *ruleSimulator) nextEvent() float64 {
	next := (math.Floor(s.now*24+tie) + 1) / 24
	consider := func(time float64) {
		if time > s.now+tie {
			next = min(next, time)
		}
	}
	for _, times := range s.freeing {
		for _, time := range times {
			consider(time)
		}
	}
	for _, p := range s.waiting {
		consider(p.Arrival + s.streams[p.Stream].OverflowAfterHours/24)
		consider(s.deadline(p))
	}
	return next
}

func (s *ruleSimulator) deadline(p *LogPatient) float64 {
	if hours := s.streams[p.Stream].ElsewhereAfterHours; hours != nil {
		return p.Arrival + *hours/24
	}
	return math.Inf(1)
}

func (s *ruleSimulator) atRound(p *LogPatient) bool {
	hours := s.now * 24
	return math.Abs(hours-math.Round(hours)) < tie && slices.Contains(s.streams[p.Stream].OverflowRounds, (int(math.Round(hours))+23)%24+1)
}

func (s *ruleSimulator) mayOverflow(p *LogPatient) bool {
	stream := s.streams[p.Stream]
	return s.now >= p.Arrival+stream.OverflowAfterHours/24-tie && (stream.OverflowRounds == nil || s.atRound(p))
}

func (s *ruleSimulator) hasRoom(ward string, outlier bool) bool {
	w := s.Wards[s.WardIndex(ward)]
	free := w.Beds - len(s.freeing[s.WardIndex(ward)])
	return free > 0 && (!outlier || free > w.ReservedBeds)
}

func (s *ruleSimulator) freeBeds() {
	for i, w := range s.Wards {
		for {
			bed := slices.IndexFunc(s.freeing[i], func(time float64) bool { return time <= s.now+tie })
			if bed < 0 {
				break
			}
			s.freeing[i] = slices.Delete(s.freeing[i], bed, bed+1)
			queue := slices.Clone(s.waiting)
			if s.bug == lastFirst || s.bug == oneJumps && len(queue) > 2 {
				slices.Reverse(queue)
				if s.bug == oneJumps {
					s.bug = ""
				}
			}
			if s.bug == shortestFirst {
				slices.SortFunc(queue, func(a, b *LogPatient) int { return cmp.Compare(a.Discharge-a.Admission, b.Discharge-b.Admission) })
			}
			outlier := func(p *LogPatient) bool {
				return slices.Contains(s.streams[p.Stream].Overflow, w.Name) && s.mayOverflow(p) && s.hasRoom(w.Name, true)
			}
			chosen := slices.IndexFunc(queue, func(p *LogPatient) bool {
				return slices.Contains(s.streams[p.Stream].Home, w.Name) || s.bug == outliersFirst && outlier(p)
			})
			if chosen < 0 {
				chosen = slices.IndexFunc(queue, outlier)
			}
			if chosen >= 0 {
				s.admit(queue[chosen], w.Name)
			}
		}
	}
}

func (s *ruleSimulator) moveQueue() {
	queue := slices.Clone(s.waiting)
	if s.bug == roundsLastFirst {
		slices.Reverse(queue)
	}
	for _, p := range queue {
		stream, late := s.streams[p.Stream], s.now >= s.deadline(p)-tie
		tries := s.mayOverflow(p) && (s.bug != elsewhereFirst || !late) && (s.bug != noSecondTry || s.now == p.Arrival || s.atRound(p))
		home := slices.IndexFunc(stream.Home, func(ward string) bool { return s.hasRoom(ward, false) })
		away := slices.IndexFunc(stream.Overflow, func(ward string) bool { return tries && s.hasRoom(ward, true) })
		switch {
		case home >= 0:
			s.admit(p, stream.Home[home])
		case away >= 0:
			s.admit(p, stream.Overflow[away])
		case late:
			p.Admission, p.Discharge, p.Elsewhere = s.now, s.now, true
			s.waiting = slices.DeleteFunc(s.waiting, func(q *LogPatient) bool { return q == p })
		}
	}
}

func (s *ruleSimulator) admit(p *LogPatient, ward string) {
	if s.bug == stayFromArrival {
		p.Discharge = max(s.now+0.01, p.Discharge)
	} else {
		p.Discharge += s.now - p.Admission
	}
	i := s.WardIndex(ward)
	free := p.Discharge + s.Wards[i].CleaningHours/24
	if s.bug == hourlyHandover {
		free = math.Ceil(free*24) / 24
	}
	p.Admission, p.Ward, s.freeing[i] = s.now, ward, append(s.freeing[i], free)
	s.waiting = slices.DeleteFunc(s.waiting, func(q *LogPatient) bool { return q == p })
}
