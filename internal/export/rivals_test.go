package export

import (
	"fmt"
	"testing"
	"time"
)

func TestActualIsTakenOverPlanned(t *testing.T) {
	t.Parallel()
	s := plain
	s.end = leftOpen
	r := seeded(15)
	all := s.simulate(r)
	want := mustRead(t, exportOf(all, iso), Options{})
	atNoon := func(v visit) time.Time { return v.in.Truncate(day).Add(3*day + 12*time.Hour) }
	anyTime := func(v visit) time.Time { return v.in.Add(3 * day) }
	for _, c := range []struct {
		planned, actual string
		of              func(visit) time.Time
		warning         string
	}{
		{"Anticipated discharge", "Left ward", anyTime, ""},
		{"Voraussichtliche Entlassung", "Ende", anyTime, ""},
		{"Alta programada", "Fin", atNoon, ""},
		{"Discharge", "Actual departure", anyTime, `--discharged "Discharge"`},
		{"Discharge (pencilled)", "Departure", atNoon, "pencilled"},
		{"Discharge A", "Discharge B", anyTime, `--discharged "Discharge A"`},
		{"x", "y", atNoon, `--discharged "x"`},
	} {
		t.Run(c.planned, func(t *testing.T) {
			e := mustRead(t, tableOf(all, timeColumn("Admitted", iso, visit.admitted), timeColumn(c.planned, iso, c.of),
				timeColumn(c.actual, iso, visit.discharged)), Options{})
			wantStays(t, e, want)
			wantWarning(t, e, c.warning)
		})
	}
	// A heading that says nothing does not overrule one that does, but its values raise a doubt.
	file := tableOf(all, timeColumn("Admitted", iso, visit.admitted), timeColumn("Discharge", iso, atNoon), timeColumn("Went home", iso, visit.discharged))
	wantWarning(t, mustRead(t, file, Options{}), `--discharged "Went home"`)
}

func TestOtherPairsAreNamed(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(16))
	hospital := func(in, out string) []extra {
		return []extra{
			timeColumn(in, iso, func(v visit) time.Time { return v.in.Add(-day) }),
			timeColumn(out, iso, func(v visit) time.Time { return v.out.Add(day) }),
		}
	}
	for _, ward := range [][2]string{{"Ward in", "Ward out"}, {"Beginn Station", "Ende Station"}, {"x", "y"}} {
		file := tableOf(all, append(hospital("Admitted", "Discharged"), timeColumn(ward[0], iso, visit.admitted), timeColumn(ward[1], iso, visit.discharged))...)
		wantWarning(t, mustRead(t, file, Options{}), fmt.Sprintf("--admitted %q --discharged %q", ward[0], ward[1]))
		wantWarning(t, mustRead(t, file, Options{Admitted: ward[0], Discharged: ward[1]}), "")
	}
	wantError(t, exportOf(all, iso, hospital("Hospital admission", "Hospital discharge")...), Options{},
		`--admitted "Admitted" --discharged "Discharged" gives a mean stay`)
}

func TestColumnsPassedOverAreNamed(t *testing.T) {
	t.Parallel()
	wantWarning(t, mustRead(t, csvOf("admitted,x,discharged,ward,y", "{in 2006-01-02},,{out 2006-01-02},7B,{in 15:04}"), Options{}), `--admitted "admitted+y"`)
	wantWarning(t, mustRead(t, csvOf("admitted,discharge date,end", "{in},{out Jan-2 '06 wk},{out}"), Options{}), `"discharge date" is named like`)
}

func TestAllThatIsMissingIsAskedForAtOnce(t *testing.T) {
	t.Parallel()
	file := "a,b,c\n01/03/2023,02/03/2023,04/03/2023\n02/03/2023,03/03/2023,06/03/2023\n"
	wantError(t, file, Options{Where: []Filter{{Column: "ward", Value: "7"}}}, "--admitted and --discharged", "--where", "--date-order")
	wantError(t, clean(), Options{Admitted: "in", Discharged: "out", ID: "who", By: "x"}, "--admitted:", "--discharged:", "--id:", "--by:")
}

func TestPairsThatTieAreDescribedUnderBy(t *testing.T) {
	t.Parallel()
	wantError(t, csvOf("a,b,c,d", "7B,{ed},{in},{out}"), Options{By: "a"}, `--admitted "c" --discharged "d" gives a mean stay`)
}

func TestAWardIsSuggestedForAWard(t *testing.T) {
	t.Parallel()
	file := csvOf("Ward Name,Ward Start,Ward End", "7B,{in},{out}")
	wantError(t, file, Options{Ward: "Ward", Specialty: "Specialty"}, `did you mean "Ward Name"? Also, --specialty`)
}
