package export

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// dayList has a visit of five hours every 1,087 minutes, so some end after midnight, and the first at 00:00.
func dayList(header string) string {
	var b strings.Builder
	b.WriteString(header + "\n")
	for n := range 80 {
		in := time.Date(2023, 3, 1, 19, n*1087, 0, 0, time.UTC)
		fmt.Fprintf(&b, "%s,%s\n", in.Format("2006-01-02,15:04"), in.Add(5*time.Hour).Format("15:04"))
	}
	return b.String()
}

func TestOneDateServesBothEnds(t *testing.T) {
	t.Parallel()
	for header, o := range map[string]Options{
		"Date,Time in,Time out":                        {},
		"Admission date,Admission time,Discharge time": {},
		"Datum,von,bis":                                {},
		"d,a,b":                                        {Admitted: "d+a", Discharged: "d+b"},
	} {
		e := mustRead(t, dayList(header), o)
		if len(e.Stays) != 80 || (len(e.Warnings) == 0) != (o.Admitted != "") {
			t.Errorf("%s: %d stays, with the warnings %q", header, len(e.Stays), e.Warnings)
		}
		for _, s := range e.Stays {
			if minutes := s.Discharged - s.Admitted; minutes != 300 {
				t.Errorf("%s: the stay on line %d lasts %d minutes, want 300", header, s.Line, minutes)
			}
		}
	}
}

func TestOneDateWithFaultyTimes(t *testing.T) {
	t.Parallel()
	e := mustRead(t, dayList("Date,Time in,Time out")+"2023-04-29,14:05,13:50\n2023-04-30,09:00,\n", Options{})
	if len(e.Rejected) != 1 || e.Rejected[0] != (Rejection{82, Backwards}) {
		t.Errorf("rejected %v, want line 82 as backwards", e.Rejected)
	}
	for _, s := range e.Stays {
		if s.Open() != (s.Line == 83) {
			t.Errorf("line %d: open is %v", s.Line, s.Open())
		}
	}
}

func TestOneDateIsNotGuessedAt(t *testing.T) {
	t.Parallel()
	wantError(t, dayList("Date,a,b"), Options{}, `--admitted "Date+a" --discharged "Date+b"`)
	unreadable := csvOf("Admit date,Admit time,Discharge date,Discharge time", "{in 2006-01-02},{in 15:04},day {out 002},{out 15:04}")
	wantError(t, unreadable, Options{}, `only "Admit date" holds dates`)
}
