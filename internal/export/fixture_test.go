package export

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	iso = "2006-01-02 15:04"
	// secret is in every row, and must be in no result or error.
	secret = "Zebediah"
)

// visit is a stay to write out. out is zero for an open one.
type visit struct {
	n       int
	in, out time.Time
}

// visits spans two months, with a stamp at midnight, a same-day stay and two open ones.
func visits() []visit {
	var all []visit
	for n := range 80 {
		in := time.Date(2023, 3, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(n*1087) * time.Minute)
		all = append(all, visit{n, in, in.Add(time.Duration(95+n%7*1531) * time.Minute)})
	}
	all[76].out, all[78].out = time.Time{}, time.Time{}
	return all
}

func spell(t time.Time, layout, missing string) string {
	if t.IsZero() {
		return missing
	}
	return t.Format(layout)
}

// csvOf writes the visits under a header. In a row, {in} and {out} take a layout, as
// in {in 15:04}, and {who} is a patient.
func csvOf(header, row string) string {
	var b strings.Builder
	if header != "" {
		b.WriteString(header + "\n")
	}
	for _, v := range visits() {
		for i, part := range strings.FieldsFunc("."+row, func(r rune) bool { return r == '{' || r == '}' }) {
			if i == 0 {
				part = part[1:]
			}
			b.WriteString(v.fill(part))
		}
		b.WriteString("\n")
	}
	return b.String()
}

func (v visit) fill(part string) string {
	name, layout, _ := strings.Cut(part, " ")
	if layout == "" {
		layout = iso
	}
	switch name {
	case "in":
		return spell(v.in, layout, "")
	case "out":
		return spell(v.out, layout, "")
	case "ed":
		return v.in.Add(-3 * time.Hour).Format(layout)
	case "born":
		return v.in.AddDate(-20-v.n%60, -v.n, 0).Format(time.DateOnly)
	case "died":
		if v.n%9 == 0 {
			return spell(v.out, layout, "")
		}
		return ""
	case "who":
		return fmt.Sprint(secret, v.n)
	case "id":
		return fmt.Sprint(44900 + v.n)
	}
	return part
}

func clean() string { return csvOf("patient,admitted,discharged", "{who},{in},{out}") }

func minuteOf(t time.Time) stamp.Time { return stamp.Time(t.Unix() / 60) }

func wantedStays() []Stay {
	var stays []Stay
	for _, v := range visits() {
		s := NewOpenStay(0, minuteOf(v.in))
		if !v.out.IsZero() {
			s.Discharged = minuteOf(v.out)
		}
		stays = append(stays, s)
	}
	return stays
}

func read(t *testing.T, file string, o Options) (Export, error) {
	t.Helper()
	e, err := Read(t.Context(), bytes.NewReader([]byte(file)), o)
	if said := fmt.Sprint(e.Source, e.Warnings, err); strings.Contains(said, secret) {
		t.Errorf("a patient is named in %s", said)
	}
	return e, err
}

func mustRead(t *testing.T, file string, o Options) Export {
	t.Helper()
	e, err := read(t, file, o)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// wantClean wants the visits and nothing else.
func wantClean(t *testing.T, file string, o Options) Export {
	t.Helper()
	e := mustRead(t, file, o)
	if diff := cmp.Diff(wantedStays(), e.Stays, cmpopts.IgnoreFields(Stay{}, "Line")); diff != "" || len(e.Rejected) > 0 {
		t.Errorf("read from %+v, rejected %v, stays:\n%.600s", e.Source, e.Rejected, diff)
	}
	return e
}

func wantError(t *testing.T, file string, o Options, words ...string) {
	t.Helper()
	_, err := read(t, file, o)
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got the error %v, want one with %q", err, word)
		}
	}
}

func wantWarning(t *testing.T, e Export, words string) {
	t.Helper()
	if all := strings.Join(e.Warnings, "\n"); !strings.Contains(all, words) || words == "" && all != "" {
		t.Errorf("got the warnings %q, want %q", all, words)
	}
}
