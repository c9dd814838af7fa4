package audit

import (
	"fmt"
	"slices"
)

// queue is those of one stream who waited, in order of arrival. It keeps only each one
// who waited until later than all who had come before.
type queue struct {
	arrivals timeline
	// patients are their places in the run, and latest the end of the last one's wait.
	patients []int32
	latest   float64
}

func (q *queue) add(patient int, arrival, until float64) {
	if len(q.patients) == 0 || until > q.latest {
		q.arrivals.add(arrival)
		q.patients, q.latest = append(q.patients, int32(patient)), until
	}
}

// checkOrder looks, at each admission, for somebody with a better claim who went on waiting.
func (r *runRules) checkOrder() {
	home, overflow := make([][]int, len(r.Wards)), make([][]int, len(r.Wards)) // the streams that wait for each ward
	for stream, q := range r.queues {
		for ward := 0; len(q.patients) > 0 && ward < len(r.Wards); ward++ {
			if slices.Contains(r.Streams[stream].Home, ward) {
				home[ward] = append(home[ward], stream)
			} else if slices.Contains(r.Streams[stream].Overflow, ward) {
				overflow[ward] = append(overflow[ward], stream)
			}
		}
	}
	tolerance := r.tolerance()
	for i := range r.Patients {
		p := &r.Patients[i]
		if p.Admission < p.Arrival-tolerance {
			r.firstCome.breach(func() string {
				return fmt.Sprintf("%s got a bed %s before arriving", r.who(r.Run, p), span(p.Arrival-p.Admission))
			})
		}
		switch {
		case !p.inBed():
		case !r.isOutlier(p):
			r.findPassed(&r.firstCome, p, home[p.Ward], "who came first", func(*Stream) float64 { return p.Arrival - tolerance })
		default:
			r.findPassed(&r.homeFirst, p, home[p.Ward], "whose home it is", func(*Stream) float64 { return p.Admission - tolerance })
			r.findPassed(&r.firstCome, p, overflow[p.Ward], "who came first", func(rival *Stream) float64 {
				if !r.sameRound(&r.Streams[p.Stream], rival, p.Admission) {
					return -Never
				}
				return min(p.Arrival, p.Admission-rival.OverflowAfter) - tolerance
			})
		}
	}
}

// findPassed is told by when a patient of each stream must have come to have the better claim.
func (r *runRules) findPassed(f *Finding, p *Patient, streams []int, claim string, cameBy func(*Stream) float64) {
	for _, stream := range streams {
		q := &r.queues[stream]
		n := q.arrivals.upTo(cameBy(&r.Streams[stream]))
		if n == 0 {
			continue
		}
		if passed := &r.Patients[q.patients[n-1]]; r.waitEnd(passed) > p.Admission+r.tolerance() {
			f.breach(func() string {
				return fmt.Sprintf("%s got a bed%s before %s, %s", r.who(r.Run, p), r.Wards[p.Ward].in(), r.Log.Name(passed), claim)
			})
			return
		}
	}
}

// sameRound reports whether a rival stream was surely free to overflow when another did.
func (r *runRules) sameRound(s, rival *Stream, time float64) bool {
	if rival.Rounds == nil {
		return true
	}
	from := time - r.tolerance()
	return s.Rounds != nil && r.tolerance() < 0.5/hoursPerDay && rival.nextRound(from) <= time+r.tolerance()
}
