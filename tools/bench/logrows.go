package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/sim"
)

// The files that a command may be given as a log: a row for each patient, or five events.
const patientsLog, eventsLog = "patients.csv", "events.csv"

// logRows judges a log of a million patients in two layouts, and one of a tenth the size.
func logRows(e effort) trial {
	const factor = 10
	w, patients := sized(66, 0.9), pick(e, 1e6, 1e4)
	judge := func(file string, patients float64) job {
		args := []string{"validate", "ward.json", "--against", file, "--time-unit", "minutes", "--strict"}
		return job{Program: commandLine, Ward: w, Days: int64(patients / w.ArrivalsPerDay), Args: args}
	}
	return trial{[]job{judge(patientsLog, patients), judge(eventsLog, patients), judge(patientsLog, patients/factor)}, func(all []series) []row {
		passed := check{evidence: "the log passed, conclusively"} // any other verdict is an error of the job
		return []row{
			{"validate on a log of a million patients, against a tenth of them", all[0].costBeside(all[2]), passed},
			{"the same as five million events, against a row for each patient", all[1].costBeside(all[0]), passed},
		}
	}}
}

// writeLog simulates the job's ward into the log that its command names, if it names one.
func (j job) writeLog(ctx context.Context, folder string) error {
	const minutes = 24 * 60
	file, header, format := patientsLog, "patient,arrival,admission,discharge", "%d,%.2f,%.2f,%.2f\n"
	if slices.Contains(j.Args, eventsLog) {
		file, header = eventsLog, "entity_id,event_type,event,time"
		format = "%[1]d,arrival_departure,arrival,%.2[2]f\n%[1]d,queue,wait_begins,%.2[2]f\n%[1]d,resource_use,stay_begins,%.2[3]f\n" +
			"%[1]d,resource_use_end,stay_ends,%.2[4]f\n%[1]d,arrival_departure,depart,%.2[4]f\n"
	} else if !slices.Contains(j.Args, patientsLog) {
		return nil
	}
	return safefile.Write(filepath.Join(folder, file), func(out io.Writer) error {
		rows, patients := bufio.NewWriter(out), 0
		fmt.Fprintln(rows, header)
		_, err := sim.Run(ctx, j.Ward, sim.Settings{Days: j.Days, Replications: 1, Seed: j.Seed, Trace: func(p sim.Patient) error {
			patients++
			fmt.Fprintf(rows, format, patients, p.Arrival*minutes, p.Admission*minutes, p.Discharge*minutes)
			return nil
		}})
		return cmp.Or(err, rows.Flush())
	})
}
