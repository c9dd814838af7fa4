package export

import (
	"testing"
	"time"
	_ "time/tzdata"
)

func TestZones(t *testing.T) {
	t.Parallel()
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	// The clocks went forward on 26 March and back on 29 October 2023.
	for name, c := range map[string]struct {
		row, want, warning string
		options            Options
	}{
		"UTC as written":       {"2023-03-25T23:30Z,2023-03-26T23:30Z", "25 23:30 26 23:30", "--timezone", Options{}},
		"UTC moved":            {"2023-03-25T23:30Z,2023-03-26T23:30Z", "26 00:30 27 01:30", "", Options{Zone: berlin}},
		"offsets as written":   {"2023-03-25T23:30+01:00,2023-03-26T23:30+02:00", "25 23:30 26 23:30", "", Options{}},
		"offsets moved":        {"2023-03-25T23:30-05:00,2023-03-26T23:30+02:00", "26 06:30 26 23:30", "", Options{Zone: berlin}},
		"the repeated hour":    {"2023-10-29T02:50+02:00,2023-10-29T02:10+01:00", "29 02:50 29 02:10", "", Options{}},
		"no zone stated":       {"2023-03-25 23:30,2023-03-26 23:30", "25 23:30 26 23:30", "changed nothing", Options{Zone: berlin}},
		"said to be UTC":       {"2023-03-25 23:30,2023-03-26 23:30", "26 00:30 27 01:30", "", Options{Zone: berlin, UTC: true}},
		"dates alone":          {"2023-03-25T00:00Z,2023-03-26T00:00Z", "25 00:00 26 00:00", "", Options{Zone: berlin}},
		"discharge date alone": {"2023-03-25T10:00Z,2023-03-26", "25 11:00 26 00:00", "", Options{Zone: berlin, UTC: true}},
	} {
		t.Run(name, func(t *testing.T) {
			e := mustRead(t, "admitted,discharged\n"+c.row, c.options)
			s := e.Stays[0]
			if got := s.Admitted.UTC().Format("02 15:04 ") + s.Discharged.UTC().Format("02 15:04"); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			wantWarning(t, e, c.warning)
		})
	}
}
