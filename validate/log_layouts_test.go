package validate

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/wardsim/wardsim/internal/export/simlog"
)

// logFile is how a log is saved: in which tool's layout, in what unit, and with what digits.
type logFile struct {
	layout string
	unit   time.Duration
	digits string
}

func randomFile(rng *rand.Rand) logFile {
	return logFile{
		[]string{"wardsim", "Ciw", "simmer", "vidigi"}[rng.IntN(4)], []time.Duration{oneDay, time.Hour, time.Minute, time.Second}[rng.IntN(4)],
		[]string{"%v", "%.2f", "%.3f", "%.6f", "%.6g"}[rng.IntN(5)],
	}
}

var logHeaders = map[string]string{
	"wardsim": "replication,stream,ward,arrival,admission,discharge,elsewhere",
	"Ciw":     "run,customer_class,node,id_number,arrival_date,service_start_date,exit_date,record_type",
	"simmer":  "replication,stream,resource,name,start_time,end_time,activity_time,finished",
	"vidigi":  "run,pathway,ward,entity_id,event_type,event,time",
}

// reread writes the patients as a file, and reads that as the command does.
func (f logFile) reread(t *testing.T, patients []LogPatient) Log {
	t.Helper()
	text := bytes.NewBufferString(logHeaders[f.layout] + "\n")
	at := func(days float64) string { return fmt.Sprintf(f.digits, days*float64(oneDay)/float64(f.unit)) }
	for _, p := range patients {
		row := func(cells ...string) {
			fmt.Fprintf(text, "%s,%s,%s,%s\n", p.Run, p.Stream, p.Ward, strings.Join(cells, ","))
		}
		left := !math.IsNaN(p.Discharge)
		switch f.layout {
		case "wardsim":
			row(at(p.Arrival), at(p.Admission), at(p.Discharge), fmt.Sprint(p.Elsewhere))
		case "Ciw":
			kind := "service"
			if p.Elsewhere {
				kind, p.Admission = "renege", math.NaN()
			} else if !left {
				kind = "incomplete"
			}
			row(p.ID, at(p.Arrival), at(p.Admission), at(p.Discharge), kind)
		case "simmer":
			row("patient"+p.ID, at(p.Arrival), at(p.Discharge), at(p.Discharge-p.Admission), strings.ToUpper(fmt.Sprint(left && !p.Elsewhere)))
		case "vidigi":
			row(p.ID, "arrival_departure", "arrival", at(p.Arrival))
			if !p.Elsewhere && !math.IsNaN(p.Admission) {
				row(p.ID, "resource_use", "stay_begins", at(p.Admission))
			}
			if left && !p.Elsewhere {
				row(p.ID, "resource_use_end", "stay_ends", at(p.Discharge))
			}
			if left {
				row(p.ID, "arrival_departure", "depart", at(p.Discharge))
			}
		}
	}
	return Log{Unit: f.unit, Patients: func(yield func(LogPatient, error) bool) {
		for p, err := range simlog.Patients(t.Context(), text, simlog.Options{}) {
			if !yield(LogPatient(p), err) {
				return
			}
		}
	}}
}
