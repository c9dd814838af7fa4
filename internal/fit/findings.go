package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// Finding is a conclusion on how well the model describes the ward.
type Finding struct {
	Topic Topic
	// Text is for any reader. Advice is for the command's user, and may name flags and keys.
	Text, Advice string
	// Caveat says that the scenario does not allow for it, and so repeats Text.
	Caveat bool
}

// Topic is what a finding is about.
type Topic string

// The topics.
const (
	OnCapacity   Topic = "capacity"
	OnStayDrift  Topic = "stay drift"
	OnWeekdays   Topic = "weekday arrivals"
	OnDispersion Topic = "dispersion"
	OnLevels     Topic = "levels"
	OnStays      Topic = "stays"
	OnDischarges Topic = "weekday discharges"
	OnDaytime    Topic = "daytime"
	OnCensus     Topic = "census"
)

// String is the text and then the advice.
func (f Finding) String() string { return strings.TrimSpace(f.Text + " " + f.Advice) }

func findingf(topic Topic, format string, args ...any) Finding {
	return Finding{Topic: topic, Text: fmt.Sprintf(format, args...)}
}

func caveatf(topic Topic, format string, args ...any) Finding {
	return Finding{Topic: topic, Text: fmt.Sprintf(format, args...), Caveat: true}
}

func (f Finding) advise(advice string) Finding {
	f.Advice = advice
	return f
}

// conclude draws the findings, and gives the ward its caveats.
func (r *Result) conclude(s Settings) {
	if s.Detailed {
		r.Findings = r.detailedFindings()
	} else {
		r.Findings = r.plainFindings()
	}
	r.Findings = slices.DeleteFunc(r.Findings, func(f Finding) bool { return f.Text == "" })
	var caveats []string
	for _, f := range r.Findings {
		if f.Caveat {
			caveats = append(caveats, f.Text)
		}
	}
	for _, caveat := range append(caveats, r.doubts...) {
		// The export's may quote a heading that a scenario cannot hold. The warning stands.
		w := scenarios.Ward{Name: "any", Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1, Caveats: append(slices.Clip(r.Ward.Caveats), caveat)}
		if w.CheckValues() == nil {
			r.Ward.Caveats = w.Caveats
		}
	}
	if d := r.Detail; d != nil {
		d.Lighter.Caveats, d.Heavier.Caveats = r.Ward.Caveats, r.Ward.Caveats
	}
}

// boundCaveat begins the caveat of a capacity-bound ward. Saved scenarios are known by
// it, so its words must stay.
const boundCaveat = "The ward was so often full that its export shows the supply of beds, not the demand for them: "

// WasCapacityBound reports whether a scenario has the caveat of a capacity-bound ward.
func WasCapacityBound(w scenarios.Ward) bool {
	return slices.ContainsFunc(w.Caveats, func(caveat string) bool { return strings.HasPrefix(caveat, boundCaveat) })
}

// crowdingText says what shows that the ward is capacity bound.
func (r *Result) crowdingText() string {
	switch c := r.Crowding; {
	case c.AllAdmitted.Fails():
		return fmt.Sprintf(boundCaveat+"while one of its %d beds was free, patients came %.0f%% faster than it admitted them overall.",
			c.Ceiling, 100*(c.FreeRate-1))
	case c.Full >= nearlyAlways:
		return fmt.Sprintf(boundCaveat+"all %d were taken at %.0f%% of midnights.", c.Ceiling, 100*c.Full)
	default:
		return fmt.Sprintf(boundCaveat+"when it had more beds free than usual, extra admissions took %.0f%% of them that same day.", 100*min(1, c.Refill))
	}
}

func (r *Result) driftFinding() Finding {
	d := r.Discharges
	if d == nil || !d.Steady.Fails() {
		return Finding{}
	}
	verb := map[bool]string{true: "grew", false: "shrank"}[d.After > d.Before]
	return caveatf(OnStayDrift, "Stays %s from a mean of %.1f days to %.1f (%+.0f%%), from about %s. The scenario has one "+
		"mean stay for the whole period.", verb, d.Before, d.After, 100*(d.After/d.Before-1), d.Change).
		advise(fmt.Sprintf("To fit the later period, give --from %s.", d.Change))
}
