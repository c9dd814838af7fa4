package fit

import (
	"fmt"
	"strconv"
	"strings"
)

// A stay is an outlier if it lasts outlierFactor times the 99th percentile, as one
// geometric stay in 10⁸ does. An open one is also one at staleFactor times the
// longest finished stay. None is under outlierMidnights.
const (
	outlierFactor    = 4
	staleFactor      = 1.5
	outlierMidnights = 30
	outliersListed   = 10
)

// outlierShare is how much of the mean stay long stays must make up to be worth
// a look. A large export with a long tail always has some.
const outlierShare = 0.01

// outliers are the few rows that can move the mean stay by themselves.
type outliers struct {
	// long stays ended after more than longAge midnights, and stale ones have been
	// open for more than staleAge.
	long, stale       outlierLines
	longAge, staleAge int
}

func (c *calendar) outliers(e edges, s Settings) outliers {
	odd := outliers{longAge: max(outlierMidnights, outlierFactor*c.lengths.quantile(0.99))}
	odd.staleAge = min(odd.longAge, max(outlierMidnights, int(staleFactor*float64(len(c.lengths)))))
	for stay := range c.each() {
		switch {
		case !s.covers(stay.Stay):
		case !stay.Open() && stay.Midnights() > odd.longAge:
			odd.long.add(stay.Line, stay.Midnights())
		case stay.Open() && !e.shifted && e.cut-stay.admission > odd.staleAge:
			odd.stale.add(stay.Line, e.cut-stay.admission)
		}
	}
	return odd
}

func (r *Result) remarkOnStays(c *calendar, e edges, odd outliers) {
	switch {
	case r.Rows.Open > 0 && e.shifted:
		r.notef("With shifted dates the age of an open stay is unknown, so the law of stay rests on the finished ones.")
	case r.Rows.Open > 0:
		r.notef("Open stays count as arrivals, and as stays that had not ended by %s.", c.day(e.cut))
	}
	finished := float64(r.Rows.finished())
	if float64(odd.long.midnights) > outlierShare*c.lengths.mean()*finished {
		r.doubtf("Check for a mistyped date on "+odd.long.String()+".", "Stays of over %d midnights add about %.2g days to the mean stay.",
			odd.longAge, float64(odd.long.midnights)/finished)
	}
	if odd.stale.lines != nil {
		r.doubtf(fmt.Sprintf("Check for a missing discharge on %s. --max-open-days %d leaves them out.", odd.stale, odd.staleAge),
			"Stays that have been open for over %d midnights, far longer than finished ones last, add about %.2g days to the mean stay.",
			odd.staleAge, float64(odd.stale.midnights)/finished)
	}
}

type outlierLines struct {
	midnights int
	lines     []string
}

func (s *outlierLines) add(line int32, midnights int) {
	s.midnights, s.lines = s.midnights+midnights, append(s.lines, strconv.Itoa(int(line)))
}

func (s outlierLines) String() string {
	if more := len(s.lines) - outliersListed; more > 0 {
		return "lines " + strings.Join(s.lines[:outliersListed], ", ") + " and " + strconv.Itoa(more) + " more"
	} else if len(s.lines) == 1 {
		return "line " + s.lines[0]
	}
	return "lines " + strings.Join(s.lines, ", ")
}
