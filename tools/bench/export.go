package main

import (
	"bufio"
	_ "embed"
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
	// Hospital, if set, is simulated by package sim in place of the wards.
	Hospital *scenarios.Hospital `json:"hospital"`
}

// inPandas, in place of a command of wardsim, runs the peer.
const inPandas = "pandas"

//go:embed python/pandas_fit.py
var pandasSource string

// fitRows runs fit on a million stays, beside the few lines of pandas that give two of its numbers.
func fitRows(e effort) trial {
	const gap = 1e-3 // fit leaves out a ragged day or two, and rounds to five digits
	w := sized(pick(e, 1700, 200), 0.85)
	x := export{Wards: []scenarios.Ward{w}, Days: int(pick(e, 1e6, 2e4) / w.ArrivalsPerDay)}
	ours := job{Program: commandLine, Export: x, Args: []string{"fit", "stays.csv", "--simple", "--beds", fmt.Sprint(2 * w.Beds)}}
	peer := job{Program: commandLine, Export: x, Args: []string{inPandas}}
	return trial{[]job{ours, peer}, func(all []series) []row {
		a, b := all[0].answers[0].Sizing.Scenario, all[1].answers[0].Sizing.Scenario
		return []row{{"fit on a million stays, against read_csv and two means in pandas",
			all[0].costBeside(all[1]),
			atMost("relative gap in rate and stay", max(math.Abs(a.Rate/b.Rate-1), math.Abs(a.Stay/b.Stay-1)), gap)}}
	}}
}

// write simulates the stays that begin on the export's days, and saves them as CSV. It
// shares no code with package sim, and draws the same stays every time.
func (e export) write(path string) error {
	if e.Hospital != nil {
		return e.writeHospital(path)
	}
	const layout = "2006-01-02 15:04"
	random, first := rand.New(rand.NewPCG(1, 2)), time.Date(2015, time.January, 5, 0, 0, 0, 0, time.UTC)
	at := func(day int, hour float64) time.Time {
		return first.AddDate(0, 0, day).Add(time.Duration(hour * float64(time.Hour)))
	}
	return safefile.Write(path, func(out io.Writer) error {
		rows, patients := bufio.NewWriter(out), 0
		fmt.Fprintln(rows, "Patient,Ward,Admitted,Discharged")
		for _, w := range e.Wards {
			arriving, leaving := newTimeOfDay(w.ArrivalShares()), newTimeOfDay(w.DischargeShares())
			for day := range e.Days {
				for range int(distuv.Poisson{Lambda: w.ArrivalsPerDay, Src: random}.Rand()) {
					patients++
					stay := 1 + int(-random.ExpFloat64()/math.Log1p(-1/w.MeanLOSDays))
					fmt.Fprintf(rows, "P%07d,%s,%s,%s\n", patients, w.Name,
						at(day, arriving.at(random.Float64())).Format(layout), at(day+stay, leaving.at(random.Float64())).Format(layout))
				}
			}
		}
		return rows.Flush()
	})
}
