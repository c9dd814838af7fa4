package export

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"testing"
	"time"
)

// BenchmarkMillionRows sets Read beside the standard library, which is told the
// columns and the layout and keeps nothing.
func BenchmarkMillionRows(b *testing.B) {
	file := []byte("patient,ward,admitted,discharged,diagnosis\n")
	for n := range 1_000_000 {
		in := time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(n*5) * time.Minute)
		out := in.Add(time.Duration(900+n%11*1531) * time.Minute)
		file = fmt.Appendf(file, "P%07d,Ward %d,%s,%s,J18.9\n", n, n%9, in.Format(iso), out.Format(iso))
	}
	b.Run("wardsim", func(b *testing.B) {
		for b.Loop() {
			if _, err := Read(b.Context(), bytes.NewReader(file), Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("standard library", func(b *testing.B) {
		for b.Loop() {
			r := csv.NewReader(bytes.NewReader(file))
			r.ReuseRecord = true
			for cells, err := r.Read(); err == nil; cells, err = r.Read() {
				for _, cell := range cells[2:4] {
					_, _ = time.Parse(iso, cell) // only the header fails
				}
			}
		}
	})
}
