package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/scenarios"
)

// export is the admissions of some of the note's wards, none of which ever filled.
type export struct {
	Wards []scenarios.Ward `json:"wards"`
	Days  int              `json:"days"`
}

// write simulates the stays that begin on the export's days, and saves them as CSV. It
// shares no code with package sim, and draws the same stays every time.
func (e export) write(path string) error {
	const layout = "2006-01-02 15:04"
	random, first := rand.New(rand.NewPCG(1, 2)), time.Date(2015, time.January, 5, 0, 0, 0, 0, time.UTC)
	at := func(day int, hour float64) time.Time {
		return first.AddDate(0, 0, day).Add(time.Duration(hour * float64(time.Hour)))
	}
	return safefile.Write(path, func(out io.Writer) error {
		rows := bufio.NewWriter(out)
		fmt.Fprintln(rows, "Ward,Admitted,Discharged")
		for _, w := range e.Wards {
			arriving, leaving := newTimeOfDay(w.ArrivalShares()), newTimeOfDay(w.DischargeShares())
			for day := range e.Days {
				for range int(distuv.Poisson{Lambda: w.ArrivalsPerDay, Src: random}.Rand()) {
					stay := 1 + int(-random.ExpFloat64()/math.Log1p(-1/w.MeanLOSDays))
					fmt.Fprintf(rows, "%s,%s,%s\n", w.Name,
						at(day, arriving.at(random.Float64())).Format(layout), at(day+stay, leaving.at(random.Float64())).Format(layout))
				}
			}
		}
		return rows.Flush()
	})
}
