package audit

import (
	"fmt"
	"slices"
)

// queue is those of one stream who waited, in order of arrival. For each it keeps the
// one who waited until latest, of all who had come by then.
type queue struct {
	arrivals, until []float64
	last            []*Patient
}

func (q *queue) add(p *Patient, until float64) {
	if n := len(q.until); n > 0 && q.until[n-1] >= until {
		return
	}
	q.arrivals, q.until, q.last = append(q.arrivals, p.Arrival), append(q.until, until), append(q.last, p)
}

// waiting gives one who had come by a time and was still waiting after another, or nil.
func (q *queue) waiting(cameBy, after float64) *Patient {
	if n := upTo(q.arrivals, cameBy); n > 0 && q.until[n-1] > after {
		return q.last[n-1]
	}
	return nil
}

// checkOrder looks, at each admission, for somebody with a better claim who went on waiting.
func (r *runRules) checkOrder() {
	home, overflow := make([][]int, len(r.Wards)), make([][]int, len(r.Wards)) // the streams that wait for each ward
	for stream, q := range r.queues {
		for ward := 0; len(q.last) > 0 && ward < len(r.Wards); ward++ {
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
		if passed := r.queues[stream].waiting(cameBy(&r.Streams[stream]), p.Admission+r.tolerance()); passed != nil {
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
