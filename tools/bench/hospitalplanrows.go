package main

import (
	"context"
	"fmt"
	"math"
	"os"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
	"github.com/wardsim/wardsim/scenarios"
)

// hospitalPlanRows runs plan on a year's export of a large hospital, beside its fit alone.
func hospitalPlanRows(e effort) trial {
	// mostMisfit is the share of the export's outliers by which a fitted hospital may miss them.
	const mostMisfit = 0.2
	h := sites(pick(e, 6, 1))
	x, columns := export{Hospital: &h, Days: pick(e, 365, 140)}, []string{"stays.csv", "--ward", "Ward", "--specialty", "Specialty"}
	plan := append([]string{"plan", "--add-beds", h.Wards[0].Name + "=-6", "--out", "plan.html"}, columns...)
	jobs := []job{{Program: commandLine, Export: x, Args: append([]string{"fit"}, columns...)}, {Program: commandLine, Export: x, Args: plan}}
	return trial{jobs, func(all []series) (rows []row) {
		for i, work := range []string{"fit", "plan, with --add-beds and its page,"} {
			s, answer := all[i], all[i].answers[0].Sizing
			rows = append(rows, row{
				fmt.Sprintf("%s on %d days of %d wards and %d beds", work, x.Days, len(h.Wards), h.Pooled().Beds),
				fmt.Sprintf("%s by the clock, %s of CPU, %s", duration(s.median(wallTime)), duration(s.median(cpu)), mebibytes(s.median(peak))),
				atMost("share of the outliers missed", math.Abs(answer.Outliers/answer.ObservedOutliers-1), mostMisfit),
			})
		}
		return rows
	}}
}

// sites joins so many copies of the invented hospital in a ring: each overflows last to the next.
func sites(n int) scenarios.Hospital {
	one, all := invented.General(), scenarios.Hospital{Name: "sites"}
	for site := range n {
		at := func(site int, names ...string) (there []string) {
			for _, name := range names {
				there = append(there, fmt.Sprint(name, site%n+1))
			}
			return there
		}
		for _, w := range one.Wards {
			w.Name = at(site, w.Name)[0]
			all.Wards = append(all.Wards, w)
		}
		for _, s := range one.Streams {
			overflow := at(site, s.Overflow...)
			if n > 1 {
				overflow = append(overflow, at(site+1, s.Overflow...)...)
			}
			s.Name, s.Home, s.Overflow = at(site, s.Name)[0], at(site, s.Home...), overflow
			all.Streams = append(all.Streams, s)
		}
	}
	return all
}

func (e export) writeHospital(path string) error {
	text, err := invented.Export(context.Background(), *e.Hospital, e.Days, 1)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}
