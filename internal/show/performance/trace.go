package performance

import (
	"bytes"
	"io"
	"strconv"

	"github.com/wardsim/wardsim/internal/show/phrase"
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
	names := phrase.Mapped(w.AllStreams(), func(s scenarios.Stream) []byte { return csvField(s.Name) })
	wardNames := phrase.Mapped(wards, func(w scenarios.HospitalWard) []byte { return csvField(w.Name) })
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

// csvField quotes text as every other CSV of the program does.
func csvField(text string) []byte {
	var field bytes.Buffer
	_ = render.Document{Tidy: render.Table{Header: []string{text}}}.Write(&field, render.CSV, false) // a buffer takes all
	return bytes.TrimSuffix(field.Bytes(), []byte("\n"))
}
