package export

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// wantStays compares the times, in any order of the rows.
func wantStays(t *testing.T, got, want Export) {
	t.Helper()
	times := func(e Export) (all []string) {
		for _, s := range e.Stays {
			all = append(all, fmt.Sprint(s.Admitted, s.Discharged))
		}
		return slices.Sorted(slices.Values(all))
	}
	if diff := cmp.Diff(times(want), times(got)); diff != "" {
		t.Errorf("%d stays from %+v for %d, with the warnings %q:\n%.300s", len(got.Stays), got.Source, len(want.Stays), got.Warnings, diff)
	}
}

// inParts cuts a share of the stays of over two days into two rows, with a gap between.
func inParts(r *rand.Rand, all []visit, share float64, gap time.Duration) (rows []visit) {
	for _, v := range all {
		if v.out.Sub(v.in) > 2*day && r.Float64() < share {
			move := v.in.Add(day)
			rows, v.in = append(rows, visit{v.n, v.in, move}), move.Add(gap)
		}
		rows = append(rows, v)
	}
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return rows
}

func TestRowsOfOneStayAreJoined(t *testing.T) {
	t.Parallel()
	r := seeded(1)
	all := plain.simulate(r)
	spell := func(v visit) string { return fmt.Sprint(45000 + v.n) }
	repeated := slices.Concat(all, all[:len(all)/20])
	for name, c := range map[string]struct {
		rows   []visit
		layout string
		id     extra
	}{
		"episodes":            {repeated, iso, extra{"Fallnummer", spell}},
		"episodes, by date":   {repeated, time.DateOnly, extra{"hadm_id", spell}},
		"unknown heading":     {repeated, iso, extra{"azonosito", spell}},
		"a few moves":         {inParts(r, all, 0.02, 0), iso, extra{"CSN", spell}},
		"a porter's gap":      {inParts(r, all, 0.5, 20*time.Minute), iso, extra{"x", spell}},
		"overlaps":            {inParts(r, all, 0.5, -10*time.Minute), iso, extra{"Visit", spell}},
		"moves by date":       {inParts(r, all, 0.5, 0), time.DateOnly, extra{"id", spell}},
		"from the next day":   {inParts(r, all, 0.5, day), time.DateOnly, extra{"Spell", spell}},
		"with readmissions":   {inParts(r, all, 0.1, 0), iso, extra{"MRN", patients(r, all)}},
		"a few patients only": {inParts(r, all, 0.3, 0), iso, extra{"patient", func(v visit) string { return fmt.Sprint(secret, v.n%250) }}},
	} {
		t.Run(name, func(t *testing.T) {
			n := 0
			file := exportOf(c.rows, c.layout, extra{"Row ID", func(visit) string { n++; return fmt.Sprint(n) }}, c.id)
			e := mustRead(t, file, Options{})
			wantStays(t, e, mustRead(t, exportOf(all, c.layout), Options{}))
			wantWarning(t, e, fmt.Sprintf("%d rows make %d stays", len(c.rows), len(all)))
			if kept := mustRead(t, file, Options{KeepRows: true}); len(kept.Stays) != len(c.rows) || e.Joined != len(c.rows)-len(all) {
				t.Errorf("of %d rows, %d are joined, and %d kept apart", len(c.rows), e.Joined, len(kept.Stays))
			}
		})
	}
}

func TestReadmissionsAndBedsAreNotJoined(t *testing.T) {
	t.Parallel()
	r := seeded(2)
	all := plain.simulate(r)
	busy := shape{perDay: 30, meanStay: 15, days: 40, weekend: 1, weekendOut: 1, step: time.Hour, rounded: 1, full: true}.simulate(r)
	for name, file := range map[string]string{
		"readmissions":    exportOf(all, iso, extra{"patient_id", patients(r, all)}),
		"back in 3 hours": exportOf(inParts(r, all, 0.2, 3*time.Hour), iso, extra{"patient_id", func(v visit) string { return fmt.Sprint(v.n) }}),
		"beds":            exportOf(busy, iso, extra{"x", beds(busy)}),
		"a new spell": exportOf(inParts(r, all, 0.2, 0), time.DateOnly, extra{"patient_id", func(v visit) string { return fmt.Sprint(v.n) }},
			extra{"spell_id", func(visit) string { return fmt.Sprint(r.Int64()) }}),
		"no identifier": exportOf(all, iso, extra{"patient_id", func(v visit) string { return []string{"NULL", fmt.Sprint(v.n)}[v.n%2] }}),
	} {
		t.Run(name, func(t *testing.T) { wantWarning(t, mustRead(t, file, Options{}), "") })
	}
}

func TestOpenRowsOfAStay(t *testing.T) {
	t.Parallel()
	e := mustRead(t, `spell,admitted,discharged
1,2023-03-01 10:00,2023-03-03 11:00
1,2023-03-03 11:00,
2,2023-03-02 10:00,
2,2023-03-02 10:00,2023-03-04 11:00
3,2023-03-01 12:00,
3,2023-03-05 12:00,2023-03-06 11:00
`, Options{ID: "spell"})
	wantStays(t, e, mustRead(t, "admitted,discharged\n2023-03-01 10:00,\n2023-03-02 10:00,2023-03-04 11:00\n2023-03-01 12:00,\n2023-03-05 12:00,2023-03-06 11:00", Options{}))
}

func TestTwinsWithNoIdentifier(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(3))
	wantWarning(t, mustRead(t, exportOf(slices.Concat(all, all[:12]), iso), Options{}), "12 of")
	wantWarning(t, mustRead(t, exportOf(slices.Concat(all, all), time.DateOnly), Options{}), "rows repeat")
}

func TestRowsWithNoEnd(t *testing.T) {
	t.Parallel()
	all := plain.simulate(seeded(19))
	spell := extra{"Spell", func(v visit) string { return fmt.Sprint(v.n) }}
	earlierEpisodes := changed(all[:300], func(v *visit) { v.out = time.Time{} })
	dischargeEvents := changed(all, func(v *visit) { v.in, v.out = v.out, time.Time{} })
	for _, layout := range []string{iso, time.DateOnly} {
		for _, more := range [][]visit{earlierEpisodes, dischargeEvents} {
			wantStays(t, mustRead(t, exportOf(slices.Concat(more, all), layout, spell), Options{}), mustRead(t, exportOf(all, layout), Options{}))
		}
	}
	dies := func(v visit) bool { return v.n%12 == 0 }
	died := extra{"Date of death", func(v visit) string {
		if !dies(v) {
			return ""
		}
		return all[v.n].out.Format(iso)
	}}
	file := exportOf(changed(all, func(v *visit) {
		if dies(*v) {
			v.out = time.Time{}
		}
	}), iso, died)
	wantStays(t, mustRead(t, file, Options{}), mustRead(t, exportOf(all, iso), Options{}))
}

func TestMovesWithNoIdentifier(t *testing.T) {
	t.Parallel()
	r := seeded(20)
	all := plain.simulate(r)
	wantWarning(t, mustRead(t, exportOf(inParts(r, all, 0.4, 0), iso), Options{}), "seem to be episodes or moves")
	wantWarning(t, mustRead(t, exportOf(inBeds(all, 26), iso), Options{}), "")
	small := shape{perDay: 2.5, meanStay: 2, days: 300, weekend: 1, weekendOut: 1, step: 15 * time.Minute, rounded: 1}
	wantWarning(t, mustRead(t, exportOf(inBeds(small.simulate(r), 5), iso), Options{}), "")
}
