package fit

// servedWaits is the share of requests that must have become admissions for a day
// of requests to count as complete.
const servedWaits = 0.995

// A run of days with no arrival is a hole in the export, or a closed ward, if it
// lasts shortestHole days and should have held emptyHole arrivals. A Poisson
// process leaves such a run once in 10¹¹ arrivals.
const (
	shortestHole = 10
	emptyHole    = 25
)

// fullWindow is the days whose arrivals are all in the file. For an extract cut
// by discharge it keeps at least half of the days, and [edges.seen] makes up the rest.
func (c *calendar) fullWindow(e edges) span {
	w := span{e.complete, e.admissions.last}
	if e.leadIn { // begin on the day that the extract itself names
		w.first++
	}
	switch {
	case e.byDischarge:
		w.last = min(w.last, max(e.cut-e.lookback, (w.first+e.cut)/2))
	case c.open > 0 && c.stays >= fewestForEdges: // the day of the extract is not over
		w.last = min(w.last, e.cut-1)
	}
	w.last = max(w.first, w.last-c.waits.quantile(servedWaits))
	return w
}

// within narrows a span to --from and --to. A day that the user names is taken at
// their word, even in a thin edge, if the file reaches it.
func (c *calendar) within(full span, s Settings) span {
	w, reached := full, occupied(c.admitted)
	if s.From != nil && c.index(*s.From) >= reached.first {
		w.first = c.index(*s.From)
	}
	if s.To != nil && c.index(*s.To) <= reached.last {
		w.last = c.index(*s.To)
	}
	switch { // the other end must not cut off all that was asked for
	case w.first <= w.last:
	case w.first != full.first:
		w.last = reached.last
	default:
		w.first = reached.first
	}
	return w
}

func (r *Result) chooseWindow(c *calendar, e edges, s Settings) span {
	full := c.fullWindow(e)
	w := c.within(full, s)
	if w.first < full.first || w.last > full.last {
		r.warnf("--from and --to go beyond %s to %s, the days on which the export seems complete. If admissions are "+
			"missing outside them, the arrival rate is too low.", c.day(full.first), c.day(full.last))
	}
	reached := occupied(c.admitted)
	if w.first == full.first && w.first > reached.first && e.leadIn {
		r.notef("Admissions before %s are left out of the rate: the export may hold only those who were still in the ward then.", c.day(w.first))
	}
	switch {
	case w.last != full.last:
	case e.byDischarge && w.last < reached.last:
		r.notef("The export seems to be cut by discharge date, on %s, so it lacks its last admissions. The window ends "+
			"before them, and the estimates allow for the long stays that it misses.", c.day(e.cut))
	case e.admissions.last < reached.last:
		r.notef("Admissions thin out after %s, so later ones are left out of the rate.", c.day(e.admissions.last))
	}
	if shortOf := e.byDischarge && !e.leadIn || c.open > 0; shortOf && c.days() < 2*e.lookback {
		r.doubtf("Export a longer period.", "The export spans %d days, which is short beside its stays, so the longest are "+
			"not seen to end and the mean stay may be too low.", c.days())
	}
	return w
}

// holes lists the long runs of days in the window that have no arrival.
func (c *calendar) holes(w span) []span {
	var holes []span
	rate := float64(sum(c.arrived[w.first:w.last+1])) / float64(w.days())
	for day := w.first; day <= w.last; day++ {
		run := span{day, day - 1}
		for ; day <= w.last && c.arrived[day] == 0; day++ {
			run.last = day
		}
		if run.days() >= shortestHole && rate*float64(run.days()) >= emptyHole {
			holes = append(holes, run)
		}
	}
	return holes
}

// seen is the chance that an admission on that day is in the file.
func (e edges) seen(day int, law histogram) float64 {
	if !e.byDischarge || e.cut-day >= len(law) {
		return 1
	}
	return law.upTo(e.cut - day)
}
