package export

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestLengthsOfStay(t *testing.T) {
	t.Parallel()
	s := plain
	s.sameDay, s.end = 0.1, leftOpen
	all := s.simulate(seeded(17))
	nights := func(v visit) int { return int(v.out.Truncate(day).Sub(v.in.Truncate(day)) / day) }
	minutes := func(v visit) int { return int(v.out.Sub(v.in).Minutes()) }
	whole := func(v visit) string { return fmt.Sprint(nights(v)) }
	hours := func(v visit) string { return fmt.Sprintf("%.3f", v.out.Sub(v.in).Hours()) }
	for heading, c := range map[string]struct {
		cell    func(visit) string
		options Options
		timed   bool
	}{
		"LOS":                    {cell: whole},
		"Nights":                 {cell: whole},
		"Verweildauer":           {cell: func(v visit) string { return whole(v) + " Tage" }},
		"x":                      {cell: whole, options: Options{Stay: "x"}},
		"Bed days":               {cell: func(v visit) string { return fmt.Sprint(nights(v) + 1) }, options: Options{StayUnit: InclusiveDays}},
		"Length of stay (hours)": {cell: hours, timed: true},
		"y":                      {cell: hours, timed: true, options: Options{Stay: "y", StayUnit: Hours}},
		"Durée (heures)":         {cell: func(v visit) string { return `"` + strings.Replace(hours(v), ".", ",", 1) + `"` }, timed: true},
		"los_days":               {cell: func(v visit) string { return fmt.Sprint(float64(minutes(v)) / 1440) }, timed: true},
		"stay_minutes":           {cell: func(v visit) string { return fmt.Sprint(minutes(v)) }, timed: true},
		"Duration":               {cell: func(v visit) string { return fmt.Sprintf("%d:%02d", minutes(v)/60, minutes(v)%60) }, timed: true},
		"stay": {timed: true, cell: func(v visit) string {
			return fmt.Sprintf("%d days %02d:%02d:00", minutes(v)/1440, minutes(v)/60%24, minutes(v)%60)
		}},
	} {
		t.Run(heading, func(t *testing.T) {
			admitted := timeColumn("Admitted", iso, visit.admitted)
			e := mustRead(t, tableOf(all, admitted, extra{"Age", func(visit) string { return "70" }}, extra{heading, func(v visit) string {
				if v.out.IsZero() {
					return ""
				}
				return c.cell(v)
			}}), c.options)
			layout := time.DateOnly
			if c.timed {
				layout = iso
			}
			wantStays(t, e, mustRead(t, tableOf(all, admitted, timeColumn("Discharged", layout, visit.discharged)), Options{}))
			wantWarning(t, e, "")
			if !strings.Contains(fmt.Sprint(e.Notes), "the day of admission") {
				t.Errorf("got the notes %q", e.Notes)
			}
		})
	}
}

func TestLengthsInDoubt(t *testing.T) {
	t.Parallel()
	wantError(t, csvOf("admitted,LOS", "{in},96"), Options{}, "--stay-unit")
	wantError(t, csvOf("admitted,LOS,Spell duration", "{in},3,4"), Options{}, `"LOS", "Spell duration"`, "--stay")
	wantError(t, csvOf("admitted,Expected LOS", "{in},3"), Options{}, "--stay COLUMN")
	wantError(t, csvOf("a,b,LOS", "{in},{out},3"), Options{Stay: "LOS"}, "--admitted")
	wantError(t, clean(), Options{Stay: "discharged"}, "holds no lengths")
	wantError(t, clean(), Options{Stay: "1", Admitted: "2", Discharged: "3"}, "one or the other")
	e := mustRead(t, csvOf("admitted,nights", "{in},2")+"2023-03-05,-1\n2023-03-05,long\n2023-03-05,1e30\n", Options{})
	if got, want := fmt.Sprint(e.Rejected), fmt.Sprint([]Rejection{{82, Backwards}, {83, UnreadableStay}, {84, UnreadableStay}}); got != want {
		t.Errorf("rejected %s, want %s", got, want)
	}
}

func TestALengthSaysWhetherADateIsTheDischarge(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(18))
	for later, want := range map[time.Duration]string{0: "", 9 * day: `"LOS"`} {
		e := mustRead(t, tableOf(all, timeColumn("Admitted", iso, visit.admitted), timeColumn("x", iso, func(v visit) time.Time { return v.out.Add(later) }),
			extra{"LOS", func(v visit) string { return fmt.Sprint(int(v.out.Sub(v.in) / day)) }}), Options{})
		if e.Source.Stay != want {
			t.Errorf("with x %v after the discharge, got %+v", later, e.Source)
		}
	}
}
