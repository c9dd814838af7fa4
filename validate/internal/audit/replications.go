package audit

import (
	"fmt"
	"slices"
)

const independent = "replications are independent"

// Independence tests that no two replications share random numbers. If they did, every
// estimate would still be right on average, and every interval too narrow. It compares each
// pair draw for draw, in a ward of one stream whose replications have equal days and no warm-up.
func (t *Trace) Independence() Finding {
	if t.malformed.Breaches > 0 {
		return Finding{Name: independent, Tests: 1, Detail: t.malformed.Detail}
	}
	d := t.newDraws()
	stays, discharges := make([][]float64, len(t.Runs)), make([][]float64, len(t.Runs))
	for i, run := range t.Runs {
		for _, p := range run.Patients {
			stay, leaving := d.add(p)
			stays[i], discharges[i] = append(stays[i], stay), append(discharges[i], leaving)
		}
	}
	daily := d.dailyCounts(&d.streams[0])
	f := Independent("arrivals a day", slices.Collect(slices.Chunk(daily, t.days/len(t.Runs))))
	f.pairs("stays", stays)
	f.pairs("times of discharge", discharges)
	return f
}

// Independent compares every pair of replications by one series each, of
// independent draws that are symmetric about ½.
func Independent(what string, series [][]float64) Finding {
	f := newTests("", independent)
	f.pairs(what, series)
	return f
}

func (f *Finding) pairs(what string, series [][]float64) {
	for i := range series {
		for j := range i {
			correlate(series[i], series[j]).test(f, fmt.Sprintf("the %s of replications %d and %d", what, j, i))
		}
	}
}
