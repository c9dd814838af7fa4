package view

import (
	"io"
	"strconv"

	"github.com/wardsim/wardsim/sim"
)

// Trace begins a CSV of patients on w, and returns the function that adds one.
// Times are in days and in full, since rounding could put one on the wrong side
// of a midnight.
func Trace(w io.Writer) (func(sim.Patient) error, error) {
	_, err := io.WriteString(w, "arrival,admission,discharge,replication\n")
	var line []byte
	return func(p sim.Patient) error {
		line = line[:0]
		for _, time := range [...]float64{p.Arrival, p.Admission, p.Discharge} {
			line = append(strconv.AppendFloat(line, time, 'f', -1, 64), ',')
		}
		line = append(strconv.AppendInt(line, int64(p.Replication), 10), '\n')
		_, err := w.Write(line)
		return err
	}, err
}
