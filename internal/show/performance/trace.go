package performance

import (
	"io"
	"strconv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Trace begins a CSV of the ward's patients on out, and returns the function that
// adds one. Times are in days and in full, since rounding could put one on the
// wrong side of a midnight. Only a mode that honours streams has their columns, and
// only a hospital, of which w is the pooled ward, has wards.
func Trace(out io.Writer, w scenarios.Ward, wards []scenarios.HospitalWard, mode sim.Mode) (func(sim.Patient) error, error) {
	header, general := "arrival,admission,discharge,replication", mode.Honours()&scenarios.HasStreams != 0
	if general {
		header += ",stream,elsewhere"
	}
	if wards != nil {
		header += ",ward"
	}
	_, err := io.WriteString(out, header+"\n")
	names := lists.Map(w.AllStreams(), func(s scenarios.Stream) string { return render.CSVField(s.Name) })
	wardNames := lists.Map(wards, func(w scenarios.HospitalWard) string { return render.CSVField(w.Name) })
	var line []byte
	return func(p sim.Patient) error {
		line = line[:0]
		for _, time := range [...]float64{p.Arrival, p.Admission, p.Discharge} {
			line = append(strconv.AppendFloat(line, time, 'f', -1, 64), ',')
		}
		line = strconv.AppendInt(line, int64(p.Replication), 10)
		if general {
			line = append(append(line, ','), names[p.Stream]...)
			line = strconv.AppendBool(append(line, ','), p.Elsewhere)
		}
		if wards != nil {
			line = append(line, ',')
			if !p.Elsewhere {
				line = append(line, wardNames[p.Ward]...)
			}
		}
		line = append(line, '\n')
		_, err := out.Write(line)
		return err
	}, err
}
