package stamp

import (
	"flag"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func spelt(s Stamp, order Order) string {
	switch {
	case s.Missing():
		return "missing"
	case !s.Fits(order):
		return "unreadable"
	}
	return s.Time(order).UTC().Format("2006-01-02 15:04")
}

func TestSpellings(t *testing.T) {
	for want, cells := range map[string][]string{
		"2023-03-01 14:05": {
			"2023-03-01T14:05:00Z", "2023-03-01 14:05", "2023/3/1 14:05:59.999", "01/03/2023 14:05", "1.3.23 14.05 Uhr",
			"01.03.2023, 14:05", "01-Mar-2023 14:05", "202303011405", "20230301140500", "20230301T140500Z", "20230301 1405",
			"202303011405.0", "20230301140500.000+0100", "01032023 14:05", "01MAR2023:14:05:00", "01MAR23:14:05:00",
			"01-MAR-23 02.05.00.000000000 PM", "Mar  1 2023  2:05PM", "Wednesday, March 1st, 2023 at 2:05 p.m.",
			"Wed Mar 01 14:05:00 CET 2023", "14:05 01/03/2023", "1 mars 2023 14h05", "1. März 2023 14:05", "2023年3月1日 14:05",
			"2023-03-01T14:05:00+01:00[Europe/Berlin]", "2023-03-01 14:05-05", "2023-03-01-14.05.00.000000", "44986.586805555",
			"1.3.2023 klo 14.05", "2023. 3. 1. 오후 2:05", "2023년 3월 1일 14시 05분", "2023/3/1 下午 02:05:00", "2023/03/01 午後 2:05",
			"01/03/2023 às 14:05", "01/03/2023 ore 14:05", "1-3-2023 14.05 uur",
			"44986,58681", "1677679500", "1677679500000", `="2023-03-01 14:05"`, "\u00a001/03/2023\u202f2:05\u202fPM ",
		},
		"2023-03-01 00:00": {"2023-03-01", "20230301", "44986", "2023-02-28 24:00", "1 Mar 2023 12:00 AM", "44985.9999999999"},
		"2023-03-01 12:30": {"01/03/2023 12:30 PM"},
		"1999-03-01 00:00": {"01/03/99"},
		"missing": {
			"", " ", "NULL", "na", "#N/A", `\N`, "(null)", "<NA>", "-", ".", "0", "NaT", "0000-00-00 00:00:00", "9999-12-31",
			"31/12/9999 23:59", "1900-01-01", "00/01/1900", "1970-01-01 00:00:00", "2958465", "99991231", "  /  /  ",
		},
		"unreadable": {
			"31/02/2023", "2023-13-01", "2023-03-01 25:00", "2023-03-01 24:01", "2023-03-01 14:61", "2023-03-01 14:05 AM",
			"2.02303E+11", "Smith", "12", "14:05", "2023-03", "01/03/2023;02/03/2023", "2023-03-01 2023-03-02", "#VALUE!",
			"########", "2303011405",
		},
	} {
		for _, cell := range cells {
			if got := spelt(Parser{}.Parse(cell), DayFirst); got != want {
				t.Errorf("%q: got %s, want %s", cell, got, want)
			}
		}
	}
}

func TestOrders(t *testing.T) {
	s := Parser{}.Parse("03/01/23 02:05 PM")
	for order, want := range map[Order]string{
		DayFirst: "2023-01-03 14:05", MonthFirst: "2023-03-01 14:05", YearFirst: "2003-01-23 14:05",
	} {
		if got := spelt(s, order); got != want {
			t.Errorf("%s: got %s, want %s", order, got, want)
		}
	}
}

func TestSerialsFrom1904(t *testing.T) {
	if got := spelt(Parser{Date1904: true}.Parse("43524.5"), DayFirst); got != "2023-03-01 12:00" {
		t.Errorf("got %s", got)
	}
}

func TestOffsets(t *testing.T) {
	for suffix, want := range map[string]int{"Z": 0, " UTC": 0, "+05:45": 345, " -0330": -210, "+01": 60, " GMT+2": 120} {
		if got, stated := (Parser{}).Parse("2023-03-01 14:05:00" + suffix).Offset(); !stated || got != want {
			t.Errorf("%q: got %d, %v, want %d", suffix, got, stated, want)
		}
	}
}

func TestClocks(t *testing.T) {
	date := Parser{}.Parse("2023-03-01")
	for _, c := range []struct {
		style      ClockStyle
		cell, want string
	}{
		{Spelt, "2:05 pm", "14:05"}, {Spelt, "14.5", "14:50"}, {Spelt, "1899-12-30 14:05:00", "14:05"},
		{PartOfDay, "0.58333333333", "14:00"}, {PartOfDay, "6.9444444444444447E-4", "00:01"}, {PartOfDay, "14:05", "14:05"},
		{Hours, "5", "05:00"}, {HHMM, "5", "00:05"}, {HHMM, "905", "09:05"}, {HHMMSS, "90500", "09:05"}, {HHMM, "NULL", "00:00"},
	} {
		if got := spelt(date.At(c.style.Parse(c.cell)), DayFirst); got != "2023-03-01 "+c.want {
			t.Errorf("%q in style %d: got %s, want %s", c.cell, c.style, got, c.want)
		}
	}
	for _, cell := range []string{"10-14", "25:00", "noon", "1260"} {
		if HHMM.Parse(cell).Valid() {
			t.Errorf("%q was taken for a time of day", cell)
		}
	}
}

func TestAnyMinuteReadsBack(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	layouts := []string{time.RFC3339, time.ANSIC, "02/01/2006 15:04", "2.1.06 3:04 PM", "02-Jan-2006 15:04", "200601021504"}
	rapid.Check(t, func(t *rapid.T) {
		want := Time(rapid.Int32Range(int32(Date(1971, 1, 1).Start()), int32(Date(2068, 1, 1).Start())).Draw(t, "minute"))
		cell := want.UTC().Format(rapid.SampledFrom(layouts).Draw(t, "layout"))
		if s := (Parser{}).Parse(cell); !s.Fits(DayFirst) || s.Time(DayFirst) != want {
			t.Fatalf("%q read as %s", cell, spelt(s, DayFirst))
		}
	})
}

func TestDays(t *testing.T) {
	before1970 := Date(1969, 12, 29)
	if at := before1970.Start() + 61; at.Day() != before1970 || at.MinuteOfDay() != 61 || before1970.Weekday() != 0 {
		t.Errorf("Monday %s at 01:01 is day %s, minute %d, weekday %d", before1970, at.Day(), at.MinuteOfDay(), before1970.Weekday())
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2023-03-01T14:05:00+01:00", "14:05 1/3/23", "202303011405", "44986.5", "Mar 1 14:05:00 2023"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		s := Parser{}.Parse(cell)
		if s.Fits(DayFirst) {
			if year := s.Time(DayFirst).UTC().Year(); year < firstYear || year > lastYear+1 {
				t.Errorf("%q is in the year %d", cell, year)
			}
		}
		for _, style := range ClockStyles() {
			if c := style.Parse(cell); c.minute < 0 || c.minute > MinutesPerDay {
				t.Errorf("%q is minute %d of the day", cell, c.minute)
			}
		}
	})
}

func TestDateAgreesWithTheStandardLibrary(t *testing.T) {
	for at := time.Date(1899, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() < 2402; at = at.AddDate(0, 0, 1) {
		day := Date(at.Year(), int(at.Month()), at.Day())
		if last := day.Start() + MinutesPerDay - 1; !day.Start().UTC().Equal(at) || last.Day() != day || last.MinuteOfDay() != MinutesPerDay-1 {
			t.Fatalf("%v is day %v", at, day)
		}
	}
}

func TestDecimal(t *testing.T) {
	for cell, want := range map[string][2]float64{ // without and with decimal commas
		"1,234": {1234, 1.234}, "0,125": {0.125, 0.125}, "1,234.5": {1234.5, 1234.5}, "1.234,5": {1234.5, 1234.5},
		"1 234,5": {1234.5, 1234.5}, "1'234": {1234, 1234}, "1,23,456": {123456, 123456}, "-1,5e2": {-150, -150}, "８．５": {8.5, 8.5},
	} {
		for i, decimalComma := range []bool{false, true} {
			if got, err := Decimal(cell, decimalComma); got != want[i] || err != nil {
				t.Errorf("%s with decimal commas %v is %v, %v", cell, decimalComma, got, err)
			}
		}
	}
	if x, err := Decimal("1,2,3", false); err == nil {
		t.Errorf("a list is read as %v", x)
	}
}
