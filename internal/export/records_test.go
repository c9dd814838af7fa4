package export

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// every gives a column the first value in one row of n, and the second in the rest.
func every(n int, heading, first, rest string) extra {
	return extra{heading, func(v visit) string {
		if v.n%n == 0 {
			return first
		}
		return rest
	}}
}

func TestCancelledRowsAreLeftOut(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(31))
	want := mustRead(t, exportOf(lists.Filter(all, func(v visit) bool { return v.n%9 != 0 }), iso), Options{})
	for _, c := range []extra{
		every(9, "Fallstatus", "storniert", "entlassen"), every(9, "État", "Annulé", "Clôturé"), every(9, "x", "ANULADO", "ALTA"),
		every(9, "is_cancelled", "1", "0"), every(9, "Storno", "X", ""), every(9, "Visit status", "Entered in Error", "Not cancelled"),
		every(9, "status", "planned", "finished"), every(9, "Admission cancelled?", "Yes", "No"), every(9, "状態", "取消", "退院"),
	} {
		e := mustRead(t, exportOf(all, iso, c), Options{})
		wantStays(t, e, want)
		wantWarning(t, e, "")
		if e.Skipped != len(all)-len(want.Stays) {
			t.Errorf("%s: %d rows are skipped", c.heading, e.Skipped)
		}
	}
	for _, c := range []extra{
		every(9, "Operation status", "Cancelled", "Done"), every(9, "Admission type", "Planned", "Emergency"),
		every(9, "Outcome", "Surgery cancelled", "Treated"), every(9, "Invoice", "void", "paid"),
		every(9, "Town", "Stornoway", "Oban"), every(9, "Reason", "Trial of void", "Annular tear"),
	} {
		if e := mustRead(t, exportOf(all, iso, c), Options{}); len(e.Stays) != len(all) {
			t.Errorf("%s: %d stays of %d", c.heading, len(e.Stays), len(all))
		}
	}
}

func TestRowsOfAnotherKindAreNamed(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(32))
	ending := func(after time.Duration) []visit {
		return changed(all, func(v *visit) {
			if v.n%5 == 0 && after == 0 {
				v.out = time.Time{}
			} else if v.n%5 == 0 {
				v.out = v.in.Add(after)
			}
		})
	}
	for _, c := range []struct {
		rows   []visit
		column extra
		says   string
	}{
		{ending(3 * time.Hour), every(5, "x", "K", "L"), "end on the day that they begin"},
		{ending(0), every(5, "x", "7", "2"), "never discharged"},
		{all, every(5, "visit_concept_id", "9202", "9201"), "another kind"},
		{all, every(5, "Fallart", "ambulant", "stationär"), "another kind"},
		{all, every(5, "PV1-2", "E", "I"), "another kind"},
		{all, every(5, "Admission type", "Day case", "Inpatient"), "another kind"},
		{all, every(5, "Cancellation reason", "Unwell", ""), "may have been cancelled"},
	} {
		file := exportOf(c.rows, iso, c.column)
		e := mustRead(t, file, Options{})
		wantWarning(t, e, c.says)
		kept := c.column.cell(all[1])
		wantWarning(t, e, fmt.Sprintf(`--where "%s=%s`, c.column.heading, kept))
		wantWarning(t, mustRead(t, file, Options{Where: []Filter{{Column: c.column.heading, Value: kept}}}), "")
		if d := e.Doubts[0]; d.Kind != OtherRows || d.Rows != (len(all)+4)/5 {
			t.Errorf("%s: got %+v", c.column.heading, d)
		}
	}
	wantWarning(t, mustRead(t, exportOf(ending(3*time.Hour), iso, every(5, "Patient name", secret, secret+"2")), Options{}), "")
}

func TestFactsAboutPatientsAreNoWards(t *testing.T) {
	t.Parallel()
	s := plain
	s.sameDay, s.end = 0.2, leftOpen
	all := s.simulate(seeded(33))
	week := func(v visit) time.Time { return v.in.Truncate(7 * day) }
	serial := func(v visit) string { return fmt.Sprint(25569 + week(v).Unix()/86400) }
	state := func(v visit) string { return spell(v.out, "Done", "Current") }
	nights := func(v visit) string {
		return fmt.Sprint(min(5, max(0, int(v.out.Truncate(day).Sub(v.in.Truncate(day))/day))))
	}
	for _, c := range []extra{
		{"Ward week ending", serial}, {"unit_w", serial}, timeColumn("Ward W/E", time.DateOnly, week), every(2, "Unit age band", "65+", "18-64"),
		every(3, "Admission method", "Elective", "Emergency"), every(3, "Admission source", "Outpatient", "Inpatient transfer"),
		{"Team", func(v visit) string { return string(rune('A' + v.n%10)) }}, every(3, "Reason", "Hypertensive emergency", "Acute MI"),
		{"Status", state}, {"x", nights},
	} {
		wantWarning(t, mustRead(t, exportOf(all, iso, c), Options{}), "")
	}
}

func TestWhereTakesSeveralValues(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(34))[:600]
	file := exportOf(all, iso, extra{"Team", func(v visit) string { return []string{"Red", "Blue", `"Red, night"`, ""}[v.n%4] }})
	for f, want := range map[Filter]int{
		{"team", "red, blue", false}: 300, {"team", "Red, night", false}: 150, {"team", `Blue,"Red, night"`, false}: 300,
		{"team", "Red", true}: 450, {"team", "", true}: 450, {"team", "Red," + Blank, true}: 300,
	} {
		if e := mustRead(t, file, Options{Where: []Filter{f}}); len(e.Stays) != want || len(e.Warnings) > 0 {
			t.Errorf("%+v keeps %d rows, want %d; %q", f, len(e.Stays), want, e.Warnings)
		}
	}
	wantWarning(t, mustRead(t, file, Options{Where: []Filter{{"team", "Gren", true}}}), `no row has "Gren"`)
	wantError(t, file, Options{Where: []Filter{{"team", "Gren", false}}}, `"Team" has "Blue", "Red"`)
}

func TestAMomentSpreadOverCells(t *testing.T) {
	t.Parallel()
	s := plain
	s.end = leftOpen
	all := s.simulate(seeded(35))
	in, out := timeColumn("Admitted", iso, visit.admitted), timeColumn("Discharged", iso, visit.discharged)
	sometimes := func(c extra, text string) extra {
		return extra{c.heading, func(v visit) string {
			if v.n%4 == 0 && v.n < len(all)*3/4 && c.cell(v) != "" {
				return text
			}
			return c.cell(v)
		}}
	}
	nights := func(more int) extra { // an open stay has its length so far
		return extra{"LOS", func(v visit) string {
			if v.out.IsZero() {
				v.out = all[len(all)-1].in
			}
			return fmt.Sprint(more + int(v.out.Truncate(day).Sub(v.in.Truncate(day))/day))
		}}
	}
	parts := func(of func(visit) time.Time, headings ...string) (columns []extra) {
		for i, heading := range headings {
			columns = append(columns, timeColumn(heading, []string{"2006", "1", "2", "15", "4"}[i], of))
		}
		return columns
	}
	days := func(e Export) (all []string) {
		for _, s := range e.Stays {
			all = append(all, fmt.Sprint(s.Admitted.Day(), s.Discharged.Day()))
		}
		return all
	}
	want := days(mustRead(t, tableOf(all, in, out), Options{}))
	for name, c := range map[string]struct {
		columns []extra
		options Options
	}{
		"the date beside": {columns: []extra{in, timeColumn("Discharge date", "02/01/2006", visit.discharged), sometimes(out, "NULL")}},
		"99:99": {columns: []extra{
			timeColumn("Aufnahmedatum", "02.01.2006", visit.admitted), sometimes(timeColumn("Aufnahmezeit", "15:04", visit.admitted), "99:99"), out,
		}},
		"9999":              {columns: []extra{in, timeColumn("DISDATE", "20060102", visit.discharged), sometimes(timeColumn("DISTIME", "1504", visit.discharged), "9999")}},
		"no discharge":      {columns: []extra{in, sometimes(out, ""), nights(0)}},
		"no admission":      {columns: []extra{sometimes(in, ""), out, nights(1)}},
		"parts":             {columns: slices.Concat(parts(visit.admitted, "AufnahmeJahr", "Aufnahmemonat", "AUFNAHMETAG"), []extra{out})},
		"parts to a minute": {columns: append(parts(visit.discharged, "año_alta", "mes_alta", "día_alta", "hora_alta", "minuto_alta"), in)},
		"a month's name": {columns: []extra{
			timeColumn("Day admitted", "2", visit.admitted), timeColumn("Month admitted", "Jan", visit.admitted), timeColumn("Year admitted", "2006", visit.admitted), out,
		}},
		"parts beside": {columns: append(parts(visit.discharged, "DISYR", "DISMO", "DISDY"), in, sometimes(out, ""))},
		"parts by name": {
			slices.Concat(parts(visit.admitted, "a", "b", "c"), parts(visit.discharged, "e", "f", "g")), Options{Admitted: "a+b+c", Discharged: "e+f+g"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := mustRead(t, tableOf(all, c.columns...), c.options)
			wantWarning(t, e, "")
			if !slices.Equal(days(e), want) {
				t.Errorf("got %d stays from %+v, with the notes %q", len(e.Stays), e.Source, e.Notes)
			}
		})
	}
	wantClean(t, csvOf("Admitted,Discharged", "{in Mon Jan 02 2006 15:04:05 GMT-0700 (MEZ)},{out}"), Options{})
}

func TestHoursAcrossAChangeOfTheClocks(t *testing.T) {
	t.Parallel()
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{
		"admitted,LOS hours\n2023-03-25 12:00,24":       "25 12:00 26 13:00",
		"admitted,LOS hours\n2023-10-28T10:00Z,24":      "28 12:00 29 11:00",
		"discharged,LOS minutes\n2023-03-26 13:00,1440": "25 12:00 26 13:00",
	} {
		e := mustRead(t, file, Options{Zone: berlin})
		wantWarning(t, e, "")
		if s := e.Stays[0]; s.Admitted.UTC().Format("02 15:04 ")+s.Discharged.UTC().Format("02 15:04") != want {
			t.Errorf("%q gives %v to %v", file, s.Admitted.UTC(), s.Discharged.UTC())
		}
	}
}

func TestEventsMakeStays(t *testing.T) {
	t.Parallel()
	want := mustRead(t, clean(), Options{})
	log := func(header, layout, in, out, other string) string {
		lines := []string{}
		for _, v := range visits() {
			line := func(event string, at time.Time) string {
				return fmt.Sprint(secret, v.n, ",", event, ",", at.Format(layout))
			}
			lines = append(lines, line(in, v.in), line(other, v.in.Add(time.Hour)))
			if !v.out.IsZero() {
				lines = append(lines, line(out, v.out))
			}
		}
		slices.Reverse(lines)
		return header + "\n" + strings.Join(lines, "\n") + "\n"
	}
	for _, file := range []string{
		log("Visit,Type,Time", iso, "ADT^A01", "ADT^A03", "ADT^A02"),
		log("Fall,Bewegungsart,Datum,Uhrzeit", "02.01.2006,15:04", "Aufnahme", "Entlassung", "Verlegung"),
		log("x,y,z", iso, "IN", "OUT", "Lab"),
		log("patient,action,stamp", iso, "Admit", "Discharge", "Arrival at theatre"),
	} {
		e := mustRead(t, file, Options{})
		wantStays(t, e, want)
		wantWarning(t, e, "")
		if e.Joined != 78 || e.Skipped != 80 {
			t.Errorf("%d rows are joined and %d skipped", e.Joined, e.Skipped)
		}
	}
	const moves = `visit,event,ward,time
1,A01,A,2023-03-01 10:00
1,A02,B,2023-03-03 11:00
1,A03,,2023-03-06 12:00
2,A01,B,2023-03-02 10:00
2,A11,B,2023-03-02 10:30
3,A03,B,2023-03-01 09:00
4,A01,B,2023-03-04 10:00
4,A03,B,2023-03-07 10:00
`
	wantStays(t, mustRead(t, moves, Options{Where: []Filter{{Column: "ward", Value: "B"}}}),
		mustRead(t, "admitted,discharged\n2023-03-03 11:00,2023-03-06 12:00\n2023-03-04 10:00,2023-03-07 10:00", Options{}))
}

func TestAnIdentifierOnTheFirstRowOnly(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(36))
	want := mustRead(t, exportOf(all, iso), Options{})
	for name, rows := range map[string]func(in, move, out string) string{
		"the same dates": func(in, _, out string) string { return in + "," + out + ",a\n,," + in + "," + out + ",b" },
		"no dates":       func(in, _, out string) string { return in + "," + out + ",a\n,,,,b" },
		"moves":          func(in, move, out string) string { return in + "," + move + ",a\n,," + move + "," + out + ",b" },
	} {
		file := "Name,Ward,Admitted,Discharged,Result\n"
		for _, v := range all {
			file += fmt.Sprint(secret, v.n, ",A,", rows(v.in.Format(iso), v.in.Add(v.out.Sub(v.in)/2).Format(iso), v.out.Format(iso)), "\n")
		}
		e := mustRead(t, file, Options{Where: []Filter{{Column: "Ward", Value: "A"}}})
		wantStays(t, e, want)
		if e.Joined != len(all) {
			t.Errorf("%s: %d rows are joined", name, e.Joined)
		}
	}
}

func TestMergedAndFormattedCells(t *testing.T) {
	t.Parallel()
	f, code := excelize.NewFile(), `"W"00`
	style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
	errs := []error{err, f.SetSheetRow("Sheet1", "A1", &[]any{"Ward", "Admitted", "Discharged", "Result"}),
		f.SetCellValue("Sheet1", "A2", 7), f.SetCellStyle("Sheet1", "A2", "A2", style)}
	for i, v := range visits() {
		top, bottom := fmt.Sprint(2*i+2), fmt.Sprint(2*i+3)
		errs = append(errs, f.SetSheetRow("Sheet1", "B"+top, &[]any{v.in, orBlank(v.out, v.out), 1}), f.SetCellValue("Sheet1", "D"+bottom, 2),
			f.MergeCell("Sheet1", "B"+top, "B"+bottom), f.MergeCell("Sheet1", "C"+top, "C"+bottom))
	}
	errs = append(errs, f.MergeCell("Sheet1", "A2", "A161"))
	b, err := f.WriteToBuffer()
	if err := errors.Join(append(errs, err)...); err != nil {
		t.Fatal(err)
	}
	if e := wantClean(t, b.String(), Options{Where: []Filter{{Column: "Ward", Value: "W07"}}}); e.Joined != 80 {
		t.Errorf("%d rows are joined", e.Joined)
	}
	wantError(t, inSheet(t, strings.NewReplacer(`<c r="B40">`, `<c r="B40" t="s">`).Replace), Options{}, "damaged or cut short at row 40")
}

func TestFHIR(t *testing.T) {
	t.Parallel()
	resources := func(class, period string) (all []string) {
		for _, v := range visits() {
			all = append(all, fmt.Sprintf(`{"id": "e%d", "subject": {"display": %q}, "status": "finished", "class": %s, %q: {"start": %q%s},
				"resourceType": "Encounter"}`, v.n, secret, class, period, v.in.Format(time.RFC3339), spell(v.out, `, "end": "2006-01-02T15:04:05Z"`, "")))
		}
		return append(all, `{"resourceType": "Coverage", "status": {}, "location": 3, "period": {"start": "2023-03-05"}}`,
			`{"resourceType": "Encounter", "status": "entered-in-error", "period": {"start": "2023-03-05"}}`)
	}
	r4, r5 := resources(`{"system": "x", "code": "IMP"}`, "period"), resources(`[{"coding": [{"code": "IMP"}]}]`, "actualPeriod")
	bundle := func(all []string) string {
		return `{"entry": [{"resource": ` + strings.Join(all, `, "fullUrl": "x"}, {"resource": `) + `}], "resourceType": "Bundle"}`
	}
	for _, file := range []string{strings.Join(r4, "\n"), bundle(r5), bundle(r4[:30]) + "\n" + bundle(r4[30:]), "[" + strings.Join(r4, ",") + "]"} {
		wantClean(t, file, Options{})
		wantClean(t, file, Options{Where: []Filter{{Column: "class", Value: "IMP"}}})
		wantError(t, file[:len(file)/2], Options{}, "cut short")
	}
	wantError(t, `{"resourceType": "Patient"}`, Options{}, "no Encounter")
	const moved = `{"resourceType": "Encounter", "status": "finished", "period": {"start": "2023-03-01", "end": "2023-03-09"}, "location": [
		{"location": {"display": "A"}, "period": {"start": "2023-03-01", "end": "2023-03-03"}},
		{"location": {"display": "B"}, "status": "reserved"}, {"location": {"display": "B"}, "period": {"start": "2023-03-03"}}]}`
	for value, want := range map[string]int{"": 8, "A": 2, "B": 6} {
		e := mustRead(t, moved, Options{Where: lists.Filter([]Filter{{Column: "Location", Value: value}}, func(f Filter) bool { return f.Value != "" })})
		if len(e.Stays) != 1 || e.Stays[0].Midnights() != want {
			t.Errorf("at %q got %v", value, e.Stays)
		}
	}
}

func TestColumnsLinedUpWithSpaces(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ format, rule, layout string }{
		{"%-14s %-16s %-16s\n", "-------------- ---------------- ----------------\n", iso},
		{"%-14s %-16s %-16s\n", "", iso},
		{"%-16s%-20s%s\n", "", "02 Jan 2006 15:04"},
		{"%14s %19s %19s\n", "", time.DateTime},
	} {
		file := "Ward list\n\n" + fmt.Sprintf(c.format, "Patient name", "Admitted", "Left ward") + c.rule
		for _, v := range visits() {
			file += fmt.Sprintf(c.format, fmt.Sprint(secret, ", é", v.n), v.in.Format(c.layout), spell(v.out, c.layout, "NULL"))
		}
		wantWarning(t, wantClean(t, file+"\n(80 rows affected)\n", Options{}), "")
	}
	wantClean(t, csvOf("              admitted       discharged", "{id} {in} {out}"), Options{})
	const page = "ID    ADMITTED         DISCHARGED\n----- ---------------- ----------------\n"
	wantClean(t, page+strings.Replace(csvOf("", "{id} {in} {out}"), "44911 ", page+"44911 ", 1)+"80 rows selected.", Options{})
}

func TestOffsetsMixedFromRowToRow(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(38))
	in := func(of func(visit) time.Time) func(visit) time.Time {
		return func(v visit) time.Time { return of(v).In(time.FixedZone("", v.n%2*3600)) }
	}
	file := tableOf(all, timeColumn("start", time.RFC3339, in(visit.admitted)), timeColumn("end", time.RFC3339, in(visit.discharged)))
	wantWarning(t, mustRead(t, file, Options{}), "not all in one zone")
	wantStays(t, mustRead(t, file, Options{Zone: time.UTC}), mustRead(t, exportOf(all, iso), Options{}))
}

func TestMostEndsHaveADateAlone(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(39))
	rarely := extra{"Discharged", func(v visit) string { return every(8, "", v.out.Format(iso), "").cell(v) }}
	file := tableOf(all, timeColumn("Admitted", iso, visit.admitted), rarely, timeColumn("Discharge date", time.DateOnly, visit.discharged))
	if e := mustRead(t, file, Options{}); len(e.Stays) != len(all) || lists.Count(e.Stays, Stay.Open) > 0 {
		t.Errorf("%d of %d stays are open", lists.Count(e.Stays, Stay.Open), len(e.Stays))
	}
}

func TestARefusalShowsWhatWasSeen(t *testing.T) {
	t.Parallel()
	file := csvOf("Name,NHS number,Date of birth,Admitted,Discharged", "{who},{id},{born} AD,{in 2006 wk 002},{out 2006 wk 002}")
	_, err := read(t, file, Options{})
	if text := fmt.Sprint(err); !strings.Contains(text, `"Admitted" has cells like "2023 wk 060"`) || strings.Contains(text, "449") || strings.Contains(text, "2003") {
		t.Errorf("got %v", err)
	}
	sinceR := func(at time.Time) string { return fmt.Sprint(at.Unix() / 86400) }
	all := visits()[:70]
	file = tableOf(all, extra{"admit", func(v visit) string { return sinceR(v.in) }}, extra{"leave", func(v visit) string { return sinceR(v.out) }})
	wantError(t, file, Options{}, `"19417"`, "--epoch 1970")
	wantStays(t, mustRead(t, file, Options{Epoch: 1970}), mustRead(t, exportOf(all, time.DateOnly), Options{}))
	wantError(t, csvOf("a,b,c", "{in 2006},{in 1},{in 2}"), Options{}, "--admitted YEAR+MONTH+DAY")
	wantError(t, "PAR1"+secret, Options{}, "Parquet", "duckdb")
	wantError(t, strings.ReplaceAll(workbookOf(t, false), "xl/workbook.xml", "xls/content.xml"), Options{}, "OpenDocument", "soffice")
}

func TestDatesThatAreImplausible(t *testing.T) {
	t.Parallel()
	moved := func(years func(n int) int) string {
		return exportOf(changed(plain.simulate(seeded(37)), func(v *visit) {
			v.in, v.out = v.in.AddDate(0, 0, 365*years(v.n)), v.out.AddDate(0, 0, 365*years(v.n))
		}), iso)
	}
	early := moved(func(int) int { return -60 })
	wantWarning(t, mustRead(t, early, Options{}), "--epoch 1960")
	wantWarning(t, mustRead(t, early, Options{KeepDates: true}), "")
	wantError(t, moved(func(n int) int { return n }), Options{}, "over the limit of 150 years")
	swapped, err := os.ReadFile("testdata/cases/swapped.csv")
	if err != nil {
		t.Fatal(err)
	}
	wantError(t, string(swapped), Options{}, "--keep-dates")
	mustRead(t, string(swapped), Options{KeepDates: true})
}

func TestIdentifiersWithAnExponent(t *testing.T) {
	t.Parallel()
	log := func(first float64, in, out string) string {
		file := "Visit,Event,Time\n"
		for _, v := range visits() {
			file += fmt.Sprintf(in+",A01,%s\n", first+float64(v.n), v.in.Format(iso))
			if !v.out.IsZero() {
				file += fmt.Sprintf(out+",A03,%s\n", first+float64(v.n), v.out.Format(iso))
			}
		}
		return file
	}
	want := mustRead(t, clean(), Options{})
	for _, out := range []string{"%.3E", "%.6e", "%.0f", "%.1f"} {
		wantStays(t, mustRead(t, log(7000, "%.3E", out), Options{}), want)
	}
	wantError(t, log(7e11, "%.5E", "%.5E"), Options{}, `"Visit" has numbers that a spreadsheet has rounded`)
}

func TestIdentifiersAsLongAsADate(t *testing.T) {
	t.Parallel()
	for _, id := range []string{"4000%04d", "%08d", "%012d", "51234567%04d"} {
		file := "spell,admitted,discharged\n"
		for _, v := range visits() {
			file += strings.Repeat(fmt.Sprintf(id+",%s,%s\n", v.n+1, v.in.Format(iso), spell(v.out, iso, "99999999")), 2)
		}
		wantClean(t, file, Options{})
	}
}
