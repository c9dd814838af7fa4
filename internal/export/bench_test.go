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

// BenchmarkGrowth reads ten times the rows, with episodes to join and wards to part.
// Time and bytes for each row must not grow.
func BenchmarkGrowth(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		file := []byte("patient,spell,ward,admitted,discharged\n")
		for n := range rows {
			spell := n * 2 / 3
			in := time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(spell*7) * time.Minute)
			out := in.Add(time.Duration(900+spell%11*1531) * time.Minute)
			file = fmt.Appendf(file, "P%07d,S%07d,Ward %d,%s,%s\n", spell*7919%(rows/2), spell, spell%9, in.Format(iso), out.Format(iso))
		}
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if e, err := Read(b.Context(), bytes.NewReader(file), Options{By: "ward"}); err != nil || e.Joined != rows-((rows-1)*2/3+1) {
					b.Fatal(e.Joined, err)
				}
			}
		})
	}
}
