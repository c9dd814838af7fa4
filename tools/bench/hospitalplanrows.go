package main

import (
	"context"
	"fmt"
	"math"
	"os"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
)

// hospitalPlanRows runs plan on a year's export of a large hospital, beside its fit alone.
func hospitalPlanRows(e effort) trial {
	// mostMisfit is the share of the export's outliers by which a fitted hospital may miss them.
	const mostMisfit = 0.2
	one := invented.General()
	h := linked(one, pick(e, 6, 1), len(one.Streams), 1)
	x, columns := export{Hospital: &h, Days: pick(e, 365, 140)}, []string{"stays.csv", "--ward", "Ward", "--specialty", "Specialty"}
	plan := append([]string{"plan", "--add-beds", h.Wards[0].Name + "=-6", "--out", "plan.html"}, columns...)
	jobs := []job{{Program: commandLine, Export: x, Args: append([]string{"fit"}, columns...)}, {Program: commandLine, Export: x, Args: plan}}
	return trial{jobs, func(all []series) (rows []row) {
		for i, work := range []string{"fit", "plan, with --add-beds and its page,"} {
			s, answer := all[i], all[i].answers[0].Sizing
			rows = append(rows, row{
				fmt.Sprintf("%s on %d days of %d wards and %d beds", work, x.Days, len(h.Wards), h.Pooled().Beds),
				s.cost(),
				atMost("share of the outliers missed", math.Abs(answer.Outliers/answer.ObservedOutliers-1), mostMisfit),
			})
		}
		return rows
	}}
}

func (e export) writeHospital(path string) error {
	text, err := invented.Export(context.Background(), *e.Hospital, e.Days, 1)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}
