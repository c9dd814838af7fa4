package scenarios

import (
	"cmp"
	"math"
	"slices"
)

// check looks at the lists, then at the numbers, which a bad list may have set,
// and then at the keys together.
func (s Stream) check() error {
	var badList, badNumber error
	if !s.InHours() && s.SDStayHours == nil {
		badNumber = meanLOSKey.checkNumber(s.MeanLOSDays)
	}
	for _, key := range s.givenKeys() {
		if key.list != nil {
			badList = cmp.Or(badList, key.checkWeights(key.list))
		} else {
			badNumber = cmp.Or(badNumber, key.checkNumber(key.x))
		}
	}
	if err := cmp.Or(badList, arrivalsKey.checkNumber(s.ArrivalsPerDay), badNumber, s.contradiction()); err != nil {
		return err
	}
	return s.checkStay()
}

func (k *streamKey) checkNumber(x float64) error {
	if !(x >= k.least && x <= k.most) {
		return fieldErrorf(k.name, "is %v; %s", x, k.cure)
	}
	return nil
}

func (k *streamKey) checkWeights(weights []float64) error {
	n := float64(len(weights))
	if n < k.least || n > k.most || k.name == keyArrivalProfile && n != k.least && n != k.most {
		return fieldErrorf(k.name, "has %d weights; %s", len(weights), k.cure)
	}
	for i, v := range weights {
		if !(v >= 0) || math.IsInf(v, 0) {
			return fieldErrorf(k.name, "has %v as weight number %d; a weight must be finite and not negative", v, i+1)
		}
	}
	if slices.Max(weights) == 0 {
		return fieldErrorf(k.name, "has only zeros; make at least one weight positive, or leave the key out")
	}
	return nil
}

// contradiction reports two keys that cannot both hold.
func (s Stream) contradiction() error {
	given := map[stayClock]string{}
	for _, key := range s.givenKeys() {
		given[key.clock] = key.name
	}
	both := func(key, other, why string) error {
		return fieldErrorf(key, "contradicts %s, %s; remove one of the two", other, why)
	}
	switch {
	case given[inMidnights] != "" && given[inHours] != "":
		return both(given[inMidnights], given[inHours], "since it is for a stay counted in midnights, not in hours")
	case s.WeekdayArrivals != nil && len(s.ArrivalProfile) == HoursPerWeek:
		return both(keyWeekdayArrivals, keyArrivalProfile, "whose 168 weights set the weekdays' rates")
	case s.LOSWeights != nil && s.SDLOSDays != nil:
		return both(keySDLOSDays, keyLOSWeights, "which sets the whole law of stay")
	case s.StayHoursWeights != nil && s.MeanStayHours != 0:
		return both(keyMeanStayHours, keyStayHoursWeights, "which sets the whole law of stay")
	case s.StayHoursWeights != nil && s.SDStayHours != nil:
		return both(keySDStayHours, keyStayHoursWeights, "which sets the whole law of stay")
	}
	return nil
}

// checkStay reports a stay that no law has.
func (s Stream) checkStay() error {
	mean := s.WithLOSWeights(s.LOSWeights).MeanLOSDays
	switch {
	case math.Abs(s.MeanLOSDays-mean) > meanAgreement*mean:
		return fieldErrorf(keyMeanLOSDays, "is %v, but los_weights has mean %.6g; give only one of the two", s.MeanLOSDays, mean)
	case s.SDStayHours != nil && s.MeanStayHours == 0:
		return fieldErrorf(keySDStayHours, "has no mean; add %s", keyMeanStayHours)
	case s.SDStayHours != nil && *s.SDStayHours > maxStayVariation*s.MeanStayHours:
		return fieldErrorf(keySDStayHours, "is %v, which is over %d times the mean; give both in hours", *s.SDStayHours, maxStayVariation)
	case s.SDLOSDays != nil && *s.SDLOSDays > 0 && mean == 1:
		return fieldErrorf(keySDLOSDays, "is %v, but with a mean of 1 every stay is one midnight; give 0, or a longer mean", *s.SDLOSDays)
	case s.SDLOSDays != nil && countRows(s.extraMidnights()) > maxChanceRows:
		return fieldErrorf(keySDLOSDays, "is %v, which with a mean of %v gives stays of over %d midnights; give a smaller one",
			*s.SDLOSDays, mean, maxChanceRows)
	case s.WeekdayDischarges != nil:
		if shortest := s.shortestMeanStay(); !(shortest <= mean*(1+stayRounding)) {
			return fieldErrorf(keyWeekdayDischarges, "makes a mean stay of %.6g midnights impossible: if all left on the first day "+
				"that they could, it would be %.6g; give a longer stay, or a positive weight to more days", mean, shortest)
		}
	}
	return nil
}
