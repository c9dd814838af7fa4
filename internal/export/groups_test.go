package export

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAGroupIsWhatWhereGives(t *testing.T) {
	t.Parallel()
	r := seeded(4)
	all := plain.simulate(r)
	ward := extra{"Ward", func(visit) string { return pick(r, "Ward 9", "Ward 10", "WARD 10", "") }}
	file := exportOf(inParts(r, all, 0.5, 0), iso, extra{"spell", func(v visit) string { return fmt.Sprint(v.n) }}, ward) +
		"9999,Ward 11,2023-05-05 10:00,soon\n"
	whole := mustRead(t, file, Options{By: "ward"})
	wantStays(t, whole, mustRead(t, exportOf(all, iso), Options{}))
	var names []string
	for _, g := range whole.Groups {
		names = append(names, strings.ToLower(g.Name))
		want, err := read(t, file, Options{Where: []Filter{{Column: "ward", Value: strings.TrimPrefix(g.Name, Blank)}}})
		if diff := cmp.Diff(want, g.Export); diff != "" || fmt.Sprint(err) != fmt.Sprint(g.Err) {
			t.Errorf("%s: got %v, want %v\n%.600s", g.Name, g.Err, err, diff)
		}
	}
	if got := strings.Join(names, ", "); got != "(blank), ward 9, ward 10, ward 11" || whole.Groups[3].Err == nil {
		t.Errorf("got the groups %s", got)
	}
}

func TestGroupsNameNoPatient(t *testing.T) {
	t.Parallel()
	wantError(t, clean(), Options{By: "patient"}, "different value in most rows")
	all := plain.simulate(seeded(5))
	wantError(t, exportOf(all, iso, extra{"x", func(v visit) string { return fmt.Sprint(secret, v.n%(MaxGroups+1)) }}), Options{By: "x"}, "limit of 200")
	shifted := csvOf("who,ward,admitted,discharged", "{who},7B,{in},{out}") + "A," + secret + ",7B,2023-03-05 10:00,2023-03-06 10:00\n"
	if e := mustRead(t, shifted, Options{By: "ward"}); len(e.Groups) != 1 || len(e.Rejected) != 1 {
		t.Errorf("a row with shifted cells gives %d groups", len(e.Groups))
	}
}

func TestSeveralWardsAreNoticed(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(6))
	column := func(heading, first, second string, oneIn int) extra {
		return extra{heading, func(v visit) string {
			if v.n < len(all)/oneIn {
				return second
			}
			return first
		}}
	}
	for _, c := range []extra{
		column("Station", "A", "B", 2), column("curr_careunit", "MICU", "SICU", 10), column("care_site_id", "2417", "2201", 2), column("WardCode", "1", "2", 3),
		column("Unité", "A", "B", 2), column("x", "Ward 1", "Ward 2", 2), column("Location", "A", "B", 2), column("Ward No", "1", "2", 2),
	} {
		file := exportOf(all, iso, c)
		wantWarning(t, mustRead(t, file, Options{}), `--where "`+c.heading+"=")
		wantWarning(t, mustRead(t, file, Options{Where: []Filter{{Column: c.heading, Value: c.cell(all[len(all)-1])}}}), "")
	}
	for _, c := range []extra{
		column("Ward", "7B", "7b", 2), column("Ward", "7B", "B7", 100), column("From ward", "A", "B", 2),
		column("Sex", "F", "M", 2), column("discharge_location", "Home", "Hospice", 2),
	} {
		wantWarning(t, mustRead(t, exportOf(all, iso, c), Options{}), "")
	}
}

func TestAHospitalsWardsAndSpecialties(t *testing.T) {
	t.Parallel()
	const file = `spell,ward,specialty,admitted,discharged
1,W10,Renal,2023-03-01 10:00,2023-03-03 11:00
1,w10,Cardiology,2023-03-03 11:00,2023-03-04 11:00
1,W9,Cardiology,2023-03-04 11:00,2023-03-06 11:00
2,,renal,2023-03-02 10:00,
3,W9,,2023-03-02 12:00,2023-03-04 12:00
4,W11,Renal,soon,
`
	e := mustRead(t, file, Options{Ward: "ward", Specialty: "specialty", ID: "spell"})
	want := &Hospital{
		Wards: []string{Blank, "W9", "W10"}, Specialties: []string{Blank, "Cardiology", "Renal"},
		Places: []Place{{Ward: 2, Specialty: 2}, {Ward: 1, Specialty: 1}, {Ward: 0, Specialty: 2}, {Ward: 1, Specialty: 0}},
	}
	if diff := cmp.Diff(want, e.Hospital); diff != "" || e.Stays[0].Midnights() != 3 || e.Joined != 1 {
		t.Errorf("got %v, and\n%s", e.Stays, diff)
	}
	wantError(t, file, Options{Ward: "ward"}, "give both")

	many := exportOf(plain.simulate(seeded(21)), iso, extra{"Ward", func(v visit) string { return fmt.Sprint("W", v.n%120) }},
		extra{"Specialty", func(v visit) string { return fmt.Sprint("S", v.n%230) }})
	wantWarning(t, mustRead(t, many, Options{}), `--ward "Ward" --specialty "Specialty"`)
	wantWarning(t, mustRead(t, many, Options{Ward: "Ward", Specialty: "Specialty"}), "")
}
