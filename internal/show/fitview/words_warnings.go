package fitview

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// outliersListed is how many lines a warning names.
	outliersListed = 10
	exportMore     = "Export a longer period."
)

// rowWords, windowWords and wardWords are each empty for the others' kinds.
func rowWords(r fit.Result, kind fit.Kind) Words {
	w, long, stale, finished := r.Window, r.Outliers.Long, r.Outliers.Stale, r.Rows.Finished()
	switch kind {
	case fit.ManyRejected:
		return say("%.0f%% of the rows were rejected. If they are real stays, the arrival rate is too low by as much.", 100*r.Rows.Lost())
	case fit.FewStays:
		kind := ""
		if !r.Rows.DayUnit {
			kind = "overnight "
		}
		return say("With only %d finished %sstays, every estimate is rough.", finished, kind).advise(exportMore)
	case fit.LongSpan:
		return say("The %d stays are spread over %.0f years. If the dates were shifted for privacy, the arrival rate is unusable: "+
			"give --arrivals-per-day.", w.Stays, w.Years()).advise("If they are true, --keep-dates says so.")
	case fit.ShiftedDates:
		return say("The %d stays are spread over %.0f years, so the dates seem to be shifted and their arrival rate is unusable. The "+
			"rate is that of --arrivals-per-day, and neither the weekdays nor the census can be checked.", w.Stays, w.Years())
	case fit.OpenStays:
		if w.Shifted {
			return say("With shifted dates the age of an open stay is unknown, so the law of stay rests on the finished ones.")
		}
		return say("Open stays count as arrivals, and as stays that had not ended by %s.", w.Day(w.Cut))
	case fit.LongStays:
		return say("Stays of over %d nights add about %.2g nights to the mean stay.", long.Age, float64(long.Midnights)/float64(finished)).
			advise("Check for a mistyped date on %s.", lineList(long.Lines))
	case fit.StaleStays:
		return say("Stays that have been open for over %d nights, far longer than finished ones last, add about %.2g nights to "+
			"the mean stay.", stale.Age, float64(stale.Midnights)/float64(finished)).
			advise("Check for a missing discharge on %s. --max-open-days %d leaves them out.", lineList(stale.Lines), stale.Age)
	case fit.DatesOnly:
		return datesOnlyWords(r)
	case fit.TwelveHour:
		return say("No time is later than 12:59. If the export has lost its AM and PM, both profiles are wrong.")
	case fit.NoRequests:
		return say("An admission time is when a bed was given, not when it was asked for, so in a full ward the arrival profile is late.").
			advise("If the export has the time of the request, name it with --requested COLUMN.")
	}
	return Words{}
}

func lineList(lines []int32) string {
	listed := strings.Join(lists.Map(lists.First(lines, outliersListed), func(n int32) string { return fmt.Sprint(n) }), ", ")
	if len(lines) > outliersListed {
		return fmt.Sprintf("lines %s and %d more", listed, len(lines)-outliersListed)
	}
	if len(lines) == 1 {
		return "line " + listed
	}
	return "lines " + listed
}

func datesOnlyWords(r fit.Result) Words {
	const cure = "If the times are in a column of their own, name both columns, as in %s DATE+TIME."
	switch h := r.Hours; {
	case h.Arrivals == nil && h.Discharges == nil:
		return say("The export has dates only, so both profiles are flat, and waits by the hour mean little.").advise(cure, "--admitted")
	case h.Arrivals == nil:
		return say("The arrivals have dates only, so the arrival profile is flat.").advise(cure, "--admitted")
	case r.Source.Stay != "":
		return say("The lengths of stay are whole days, so the discharge profile is flat.")
	}
	return say("The discharges have dates only, so the discharge profile is flat.").advise(cure, "--discharged")
}

func windowWords(r fit.Result, kind fit.Kind) Words {
	w, a := r.Window, r.Arrivals
	overnight := r.Rows.SameDay > 0 && !r.FitsSameDay()
	whose := "Arrivals"
	if overnight {
		whose = "Overnight arrivals"
	}
	switch kind {
	case fit.BeyondWindow:
		return say("--from and --to go beyond %s to %s, the days on which the export seems complete. If admissions are "+
			"missing outside them, the arrival rate is too low.", w.Day(w.Full.First), w.Day(w.Full.Last))
	case fit.LeadIn:
		return say("Admissions before %s are left out of the rate: the export may hold only those who were still in the ward then.", w.From())
	case fit.CutByDischarge:
		return say("The export seems to be cut by discharge date, on %s, so it lacks its last admissions. The window ends "+
			"before them, and the estimates allow for the long stays that it misses.", w.Day(w.Cut))
	case fit.ThinEnd:
		return say("Admissions thin out after %s, so later ones are left out of the rate.", w.Day(w.Admissions.Last))
	case fit.SteepFall:
		f := r.Fall
		admissions := "Admissions"
		if overnight {
			admissions = "Overnight admissions"
		}
		standsFor := "The scenario stands for both times together."
		if f.From > a.To {
			standsFor = "The scenario is for the time before the fall."
		}
		return say("%s fell from %.3g a day to %.3g, from about %s. Either the ward changed or the export lacks later admissions. %s",
			admissions, f.Before, f.After, f.From,
			standsFor).
			advise("To fit one of them, give --to %s or --from %s.", f.From-1, f.From)
	case fit.MuchLeftOut:
		return leftOutWords(r)
	case fit.ShortExport:
		return say("The export spans %d days, which is short beside its stays, so the longest are not seen to end and the "+
			"mean stay may be too low.", w.Days()).advise(exportMore)
	case fit.Holes:
		return say("There is no arrival from %s to %s. The export has a hole or the ward was closed, so such runs of days "+
			"(%d in all) are left out of the rate.", w.Day(w.Holes[0].First), w.Day(w.Holes[0].Last), len(w.Holes))
	case fit.ShortWindow:
		return say("The window has only %d days, too few to tell the weekdays apart.", a.Days).advise(exportMore)
	case fit.HalvesDiffer:
		return say("%s were %.3g a day in the first half of the window and %.3g in the second. The scenario stands for "+
			"both together.", whose, a.Halves.Before, a.Halves.After).advise("To fit one period, give --from and --to.")
	case fit.RecentChange:
		c := a.Recent
		season := fmt.Sprintf("A year earlier those weeks had %.3g.", c.YearAgo)
		if math.IsNaN(c.YearAgo) {
			season = "That may be a season or a lasting change."
		}
		tooMany := "many"
		if c.After > c.Before {
			tooMany = "few"
		}
		return say("%s were %.3g a day in the last %d weeks, and %.3g before them. %s The scenario stands for the whole period, "+
			"so it has too %s patients if that level lasts.", whose, c.After, arrivals.RecentWeeks, c.Before, season, tooMany).
			advise("To fit those weeks alone, give --from %s.", c.From)
	}
	return Words{}
}

func leftOutWords(r fit.Result) Words {
	l, w := r.LeftOut, r.Window
	before := "admissions are too thin to be complete"
	if w.LeadIn {
		before = "the export holds only those who stayed on"
	}
	if l.From > w.From() {
		before = "the export lacks patients who were already in the ward"
	}
	after := "admissions thin out, or the day is not over"
	if r.Fall != nil {
		after = "admissions fell steeply"
	}
	if w.ByDischarge {
		after = fmt.Sprintf("the export lacks those who were still in the ward on %s, where its discharges stop", w.Day(w.Cut))
	}
	for _, hole := range w.Holes {
		gap := fmt.Sprintf("a gap in the admissions, from %s to %s, breaks the census", w.Day(hole.First), w.Day(hole.Last))
		if w.Day(hole.Last) < l.From {
			before = gap
		}
		if w.Day(hole.First) == l.To+1 {
			after = gap
		}
	}
	rests := "arrival rate rests"
	if l.CensusOnly {
		rests = "census, and any replay of it, rests"
	}
	text := fmt.Sprintf("The %s only on %s to %s.", rests, l.From, l.To)
	if l.Before > 0 {
		text += fmt.Sprintf(" That leaves out %s, since %s.", phrase.Count(l.Before, "earlier admission"), before)
	}
	if l.After > 0 {
		text += fmt.Sprintf(" It leaves out %s, since %s.", phrase.Count(l.After, "later admission"), after)
	}
	return Words{text, "Choose other days with --from and --to, or export a longer period."}
}

func wardWords(r fit.Result, kind fit.Kind) Words {
	beds := r.Ward.Beds
	switch kind {
	case fit.StayFromCensus:
		return say("The mean overnight stay of %.3g nights is the midnight census over the admissions a day, so that the model is as "+
			"full as the ward was. The export's own overnight stays average %.3g.", r.Ward.AllStreams()[0].MeanLOSDays, r.Stay.Mean)
	case fit.BedsEstimated:
		return say("There is no --beds, so the scenario has %d, %s", beds, bedsSource(r))
	case fit.OtherBeds:
		return say("The ward's census was that of %d beds, not of the %d given. Its demand was estimated for %[1]d.", r.Detail.Demand.Beds, beds).
			advise("Check --beds, or leave it out.")
	case fit.OverBeds:
		peak, when := r.Window.Peak(), " at midnight"
		if r.Detail != nil {
			peak, when = r.Record.Peak(), ""
		}
		return say("Up to %d patients were in beds%s, more than the %d of --beds. The ward borrows beds, or the export "+
			"covers several wards (choose one with --where), or discharges are missing.", peak, when, beds)
	case fit.UnderBeds:
		return say("The midnight census often reaches %d and never passes it, so the ward seems to have %[1]d beds in use, "+
			"not the %d of --beds.", r.Window.Peak(), beds)
	case fit.Overloaded:
		return say("The ward is overloaded: %v. It has no steady state, so only capacity, compare and plan take the scenario as it stands.",
			&scenarios.OverloadError{Ward: r.Ward})
	case fit.LateArrivals:
		unused := ""
		if len(r.Source.Passed) > 0 {
			unused = " These dates and times were not used: " + strings.Join(r.Source.Passed, ", ") + "."
		}
		return say("The ward was full at %.0f%% of midnights, so many patients waited for their bed: the arrival profile is late, and "+
			"admissions vary less from day to day than requests did.", 100*r.Census.Observed.PFull).advise("Use --requested COLUMN if you can.%s", unused)
	case fit.RoughCensus:
		return say("The model's census comes from only %d simulated days, so it is itself rough.", r.Census.Model.RoughDays)
	case fit.NoModelCensus:
		return say("The model's census could not be computed: %v.", r.CensusErr)
	}
	return Words{}
}

func bedsSource(r fit.Result) string {
	switch {
	case r.Detail == nil:
		return "the highest midnight census. A ward that was never full has more."
	case r.Detail.Demand.Beds == 0:
		return "the highest census. A ward that was never full has more."
	case r.Crowding.Ceiling > 0:
		return "the number at which the census stops."
	}
	return "the number with which the model's census is closest to the ward's."
}
