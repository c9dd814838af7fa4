package stays

import "github.com/wardsim/wardsim/internal/export/stamp"

const (
	// kindFalseAlarm is the chance that a group like the rest passes for one of another kind.
	kindFalseAlarm = 1e-6
	// Visits of some hours cross a midnight in under briefStay of cases, and patients
	// in beds stay for over bedStay nights.
	briefStay, bedStay = 0.4, 1.5
	// nearlyAllOpen of a group that is never discharged have no discharge.
	nearlyAllOpen = 0.9
	// Those who are truly still in came a stay or two ago, on average; never
	// staysAgo stays and a week, even where a few stays are very long.
	staysAgo = 4
)

// Tally sums up a group of rows. Of its Rows, those whose dates could be read yet are Open or Finished.
type Tally struct {
	Rows, Open, Finished, SameDay, Midnights int
	// openSince adds up the days on which the open stays began, and last is the last on which any did.
	openSince int
	last      stamp.Day
}

// TallyOf is the tally of one stay.
func TallyOf(s Stay) Tally {
	t := Tally{Rows: 1, last: s.Admitted.Day()}
	if s.Open() {
		t.Open, t.openSince = 1, int(t.last)
	} else if n := s.Midnights(); n >= 0 && n <= Longest {
		t.Finished, t.SameDay, t.Midnights = 1, 1-min(1, n), n
	}
	return t
}

// Add takes in other rows.
func (t *Tally) Add(more Tally) {
	t.Rows, t.Open, t.Finished = t.Rows+more.Rows, t.Open+more.Open, t.Finished+more.Finished
	t.SameDay, t.Midnights = t.SameDay+more.SameDay, t.Midnights+more.Midnights
	t.openSince, t.last = t.openSince+more.openSince, max(t.last, more.last)
}

// MeanStay is in midnights, with 0 for a same-day stay.
func (t Tally) MeanStay() float64 { return float64(t.Midnights) / float64(t.Finished) }

// LeaveAtOnce reports whether the group, which is part of all, is of visits while the rest are stays.
func (t Tally) LeaveAtOnce(all Tally) bool {
	rest := Tally{Finished: all.Finished - t.Finished, Midnights: all.Midnights - t.Midnights}
	usual := float64(all.SameDay-t.SameDay+1) / float64(rest.Finished+2) // Laplace's rule, so never 0 or 1
	return t.Open < t.SameDay && t.MeanStay() < briefStay && rest.MeanStay() > bedStay &&
		binomialTail(t.SameDay, t.Finished, usual) < kindFalseAlarm
}

// NeverLeave reports whether the group, which is part of all, is open, and not for having just come.
func (t Tally) NeverLeave(all Tally) bool {
	daysAgo := float64(all.last) - float64(t.openSince)/float64(t.Open)
	overnight := float64(all.Midnights) / float64(all.Finished-all.SameDay)
	usual := float64(all.Open-t.Open+1) / float64(all.Rows-t.Rows+2)
	return float64(t.Open) > nearlyAllOpen*float64(t.Open+t.Finished) && daysAgo > staysAgo*overnight+week &&
		binomialTail(t.Open, t.Open+t.Finished, usual) < kindFalseAlarm
}
