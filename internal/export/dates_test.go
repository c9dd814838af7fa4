package export

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

func changed(all []visit, change func(v *visit)) []visit {
	all = slices.Clone(all)
	for i := range all {
		change(&all[i])
	}
	return all
}

func swapped(t time.Time) time.Time {
	if t.Day() > 12 {
		return t
	}
	return time.Date(t.Year(), time.Month(t.Day()), int(t.Month()), t.Hour(), t.Minute(), 0, 0, time.UTC)
}

func TestSwappedDayAndMonth(t *testing.T) {
	t.Parallel()
	year := plain
	year.days = 365
	for _, s := range []shape{plain, year} {
		all := s.simulate(seeded(7))
		for name, change := range map[string]func(*visit){
			"both":       func(v *visit) { v.in, v.out = swapped(v.in), swapped(v.out) },
			"admissions": func(v *visit) { v.in = swapped(v.in) },
			"discharges": func(v *visit) { v.out = swapped(v.out) },
			"a fifth of the rows": func(v *visit) {
				if v.n%5 == 0 {
					v.in, v.out = swapped(v.in), swapped(v.out)
				}
			},
		} {
			t.Run(fmt.Sprint(name, s.days), func(t *testing.T) { wantError(t, exportOf(changed(all, change), iso), Options{}, "swapped") })
		}
	}
	all := plain.simulate(seeded(8))
	noDischarge := tableOf(changed(all, func(v *visit) { v.in = swapped(v.in) }), timeColumn("Admitted", iso, visit.admitted),
		extra{"Nights", func(visit) string { return "3" }})
	wantError(t, noDischarge, Options{}, "swapped")
	aMonth := changed(all, func(v *visit) { v.out = v.in.AddDate(0, 1, 0) })
	wantWarning(t, mustRead(t, exportOf(aMonth, iso), Options{}), "")
}

func TestDischargesThatStop(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		perDay        float64
		days, entered int
	}{{5, 4, 0}, {5, 30, 0}, {1.5, 14, 0}, {10, 7, 10}, {20, 14, 3}} {
		s := plain
		s.perDay, s.end = c.perDay, leftOpen
		all := s.simulate(seeded(9))
		stop := all[len(all)-1].in.Truncate(day).AddDate(0, 0, 1-c.days)
		e := mustRead(t, exportOf(changed(all, func(v *visit) {
			if v.out.After(stop) && (c.entered == 0 || v.n%c.entered != 0) {
				v.out = time.Time{}
			}
		}), iso), Options{})
		wantWarning(t, e, "seem not to be entered yet")
		const slack = 3 // days with few discharges by chance
		last := e.Stays[len(e.Stays)-1].Admitted.UTC()
		if stop.Sub(last).Abs() > slack*day || len(e.Stays)+e.Unfollowed != len(all) || len(e.Caveats) != 1 {
			t.Errorf("%+v: discharges stop on %v, and the stays on %v", c, stop, last)
		}
	}
}

func TestDefaultTimes(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(10))
	meanMinute := func(e Export) (in, out float64) {
		for _, s := range e.Stays {
			in, out = in+float64(s.Admitted.MinuteOfDay()), out+float64(s.Discharged.MinuteOfDay())
		}
		return in / float64(len(all)), out / float64(len(all))
	}
	trueIn, trueOut := meanMinute(mustRead(t, exportOf(all, iso), Options{}))
	for _, c := range []struct {
		admissions    bool
		minute, oneIn int
	}{{false, 23*60 + 59, 20}, {false, 0, 3}, {false, 12 * 60, 8}, {false, 17 * 60, 2}, {true, 1, 5}, {true, 12 * 60, 2}} {
		file := exportOf(changed(all, func(v *visit) {
			if at := map[bool]*time.Time{true: &v.in, false: &v.out}[c.admissions]; v.n%c.oneIn == 0 {
				*at = at.Truncate(day).Add(time.Duration(c.minute) * time.Minute)
			}
		}), iso)
		e := mustRead(t, file, Options{})
		wantWarning(t, e, fmt.Sprintf("at %02d:%02d sharp, too many", c.minute/60, c.minute%60))
		const tolerance = 45 // minutes: 3.5 standard errors, for half of 750 times with an SD of 6 hours
		if in, out := meanMinute(e); math.Abs(in-trueIn) > tolerance || math.Abs(out-trueOut) > tolerance ||
			lists.Count(e.Stays, func(s Stay) bool {
				return s.Admitted.MinuteOfDay() == c.minute || s.Discharged.MinuteOfDay() == c.minute
			}) > 10 {
			t.Errorf("%+v: the mean minutes are %.0f and %.0f, want %.0f and %.0f", c, in, out, trueIn, trueOut)
		}
		wantWarning(t, mustRead(t, file, Options{KeepTimes: true}), "")
	}
}

func TestTimesThatAreKept(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(11))
	for oneIn, warning := range map[int]string{8: "", 2: "If that is a default", 1: "If that is a default"} {
		file := exportOf(changed(all, func(v *visit) {
			if v.n%oneIn == 0 {
				v.in = v.in.Truncate(day).Add(7 * time.Hour)
			}
		}), iso)
		e := mustRead(t, file, Options{})
		wantStays(t, e, mustRead(t, file, Options{KeepTimes: true}))
		wantWarning(t, e, warning)
		if !strings.Contains(fmt.Sprint(e.Notes, e.Warnings), "07:00") {
			t.Errorf("1 in %d at 07:00 goes unsaid", oneIn)
		}
	}
}

func TestStampsThatASpreadsheetSpoilt(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(12))
	for _, spoilt := range []string{"2.02303E+11", "2.0230301E+13", "202303000000", "1.67767E+09", "4.50E+04", "46:00.0", "########"} {
		column := func(oneIn int) extra {
			return extra{"Discharged", func(v visit) string { return []string{spoilt, v.out.Format(iso)}[min(1, v.n%oneIn)] }}
		}
		others := []extra{timeColumn("Admitted", iso, visit.admitted), timeColumn("x", iso, func(v visit) time.Time { return v.out.Add(30 * day) })}
		wantError(t, tableOf(all, append(others, column(1))...), Options{}, `"Discharged"`, "rounded")
		wantError(t, tableOf(all, append(others, column(1))...), Options{Discharged: "discharged"}, "rounded")
		wantWarning(t, mustRead(t, tableOf(all, append(others, column(10))...), Options{}), "rounded")
	}
	serial := func(heading, format string, of func(visit) time.Time) extra {
		return extra{heading, func(v visit) string { return fmt.Sprintf(format, 25569+float64(of(v).Unix())/86400) }}
	}
	inFormat := func(format string) Export {
		return mustRead(t, tableOf(all, serial("Admitted", format, visit.admitted), serial("Discharged", format, visit.discharged)), Options{})
	}
	wantWarning(t, inFormat("%.1f"), "tenths of a day")
	wantStays(t, inFormat("%.12E"), mustRead(t, exportOf(all, iso), Options{}))
}

func TestEndsOfThePeriodInPlaceOfTimes(t *testing.T) {
	t.Parallel()
	s := plain
	s.full, s.end = true, leftOpen
	all := s.simulate(seeded(13))
	start := slices.MinFunc(slices.DeleteFunc(slices.Clone(all), func(v visit) bool { return v.out.IsZero() }),
		func(a, b visit) int { return a.out.Compare(b.out) }).out.Truncate(day)
	for _, now := range []time.Time{all[len(all)-1].in.Add(day), time.Date(2079, 6, 6, 0, 0, 0, 0, time.UTC)} {
		e := mustRead(t, exportOf(changed(all, func(v *visit) {
			if v.out.IsZero() {
				v.out = now
			}
		}), iso), Options{})
		wantStays(t, e, mustRead(t, exportOf(all, iso), Options{}))
		wantWarning(t, e, "taken as open")
	}
	e := mustRead(t, exportOf(changed(all, func(v *visit) { v.in = slices.MaxFunc([]time.Time{v.in, start}, time.Time.Compare) }), iso), Options{})
	if want := lists.Count(all, func(v visit) bool { return v.in.Before(start) }); len(e.Rejected) != want || e.Rejected[0].Reason != Clipped {
		t.Errorf("%d are rejected, want %d", len(e.Rejected), want)
	}
}

func TestMaxOpenDays(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(14))
	all[3].out, all[len(all)-1].out = time.Time{}, time.Time{}
	e := mustRead(t, exportOf(all, iso), Options{MaxOpenDays: 60})
	if !slices.Equal(e.Rejected, []Rejection{{5, OpenTooLong}}) || lists.Count(e.Stays, Stay.Open) != 1 {
		t.Errorf("rejected %v", e.Rejected)
	}
}

func TestFullWidthDigits(t *testing.T) {
	t.Parallel()
	e := mustRead(t, "入院日,在院日数\n２０２３／０３／０１,３\n2023/03/02,0\n", Options{})
	if s := e.Stays[0]; s.Admitted.Day() != stamp.Date(2023, 3, 1) || s.Midnights() != 3 {
		t.Errorf("got %+v", s)
	}
}

func TestBuddhistYears(t *testing.T) {
	t.Parallel()
	wantClean(t, strings.ReplaceAll(clean(), "2023-", "2566-"), Options{})
}
