package performance

import (
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// SolveHospital is [Solve] for a hospital.
func SolveHospital(h scenarios.Hospital, s analytic.Solution) render.Document {
	a := Solved(s.Performance)
	midnight := a.Tables(phrase.DescribeHospital(h), s.WaitThresholdHours)[0]
	midnight.Notes = []string{fmt.Sprintf("Method exact, just after the round at midnight. The numerical error is at most about %s, in L¹ for the law.",
		render.Significant(s.ErrorEstimate, 1))}
	streams := render.Table{
		Title: "By stream", Header: []string{"stream", "P(overflow)", "outliers"},
		Notes: []string{"Outliers are the mean number on the hour who lie in the other ward."},
	}
	for i, stream := range s.Streams {
		row := []render.Cell{render.Text(stream.Name), SolvedCell(stream.POverflow), SolvedCell(stream.Outliers)}
		if len(h.Streams[i].Overflow) == 0 { // for certain, so it needs no bound
			row[1], row[2] = render.Number(0), render.Number(0)
		}
		streams.Add(row...)
	}
	s.Warnings = append(phrase.Caveats(h.Pooled()), s.Warnings...)
	return render.Document{
		Tables: []render.Table{midnight, streams}, Conclusion: []string{solvedSummary(s) + " For waits, simulate the hospital."},
		Tidy: HospitalTidy(h, a, "method", string(s.Method)), JSON: resultjson.OfHospital(h, NewSolutionJSON(s)),
	}
}
