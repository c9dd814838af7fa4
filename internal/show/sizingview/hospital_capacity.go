package sizingview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// HospitalCapacity shows the beds with which a hospital meets its targets, ward by ward.
func HospitalCapacity(z overflow.Sizing) render.Document {
	counts := countsOf(z)
	var measures []*measure.Measure
	for _, m := range measure.HospitalWaits {
		if m == measure.POverflow || slices.ContainsFunc(z.Limits(), func(t sizing.Target) bool { return t.Measure == m }) {
			measures = append(measures, m)
		}
	}
	judged := hospitalsTable(z.Basis, counts, measures)
	judged.Title, judged.Header = phrase.DescribeHospital(z.Today.Hospital), append(judged.Header, "targets")
	wards := render.Table{Title: "Where the beds should go", Header: []string{"ward", "beds today", "beds needed", "change"}}
	var records []render.Record
	for i, w := range z.Answer.Hospital.Wards {
		today := z.Today.Hospital.Wards[i].Beds
		wards.Add(render.Text(w.Name), render.Int(today), render.Int(w.Beds), render.Signed(float64(w.Beds-today), 0))
		records = append(records, render.Record{{Key: "name", Value: w.Name}, {Key: "beds", Value: w.Beds}, {Key: "beds_today", Value: today}})
	}
	for i, o := range counts {
		if o.Status == sizing.Computed {
			judged.Rows[i] = append(judged.Rows[i], render.Text(verdictWords[overflow.Judge(o, z.Targets...)]))
		}
	}
	r := resultjson.Result(render.Record{
		{Key: "scenario", Value: z.Today.Hospital}, {Key: "beds", Value: z.Answer.Hospital.Pooled().Beds}, {Key: "wards", Value: records},
		{Key: "settled", Value: hospitalDoubt(z) == ""}, {Key: "targets", Value: targetsJSON(z.Targets)}, {Key: "limits", Value: targetsJSON(z.Limits())},
	}, basisJSON(z.Basis))
	r.Put("counts", phrase.Mapped(counts, func(o overflow.Outcome) render.Record {
		verdict := strings.ReplaceAll(verdictWords[overflow.Judge(o, z.Targets...)], " ", "_")
		return append(hospitalJSON(o), render.Field{Key: "verdict", Value: verdict})
	}))
	r.Put("warnings", append(caveats(z.Today.Hospital.Pooled()), HospitalCapacityWarnings(z)...))
	return render.Document{Tables: []render.Table{judged, wards}, Conclusion: hospitalAnswer(z), Tidy: render.Tidy(records), JSON: r}
}

// HospitalCapacityWarnings are for standard error.
func HospitalCapacityWarnings(z overflow.Sizing) []string {
	warnings := hospitalWarnings(countsOf(z))
	if doubt := hospitalDoubt(z); doubt != "" {
		warnings = append(warnings, doubt)
	}
	return warnings
}

// countsOf lists the outcomes that were judged, with their labels.
func countsOf(z overflow.Sizing) []overflow.Outcome {
	z.Today.Label, z.Answer.Label = "today", "needed"
	counts := []overflow.Outcome{z.Today, z.Answer}
	for i, w := range z.OneFewer.Hospital.Wards {
		if w.Beds < z.Answer.Hospital.Wards[i].Beds {
			z.OneFewer.Label = "1 fewer on " + w.Name
			counts = append(counts, z.OneFewer)
		}
	}
	return counts
}

func hospitalAnswer(z overflow.Sizing) []string {
	beds := z.Answer.Hospital.Pooled().Beds
	answer := fmt.Sprintf("%s The fewest found that will do is %s, %s", wanted(z.Targets, z.WaitThresholdHours),
		phrase.Count(beds, "bed"), besideScenario(beds, z.Today.Hospital.Pooled().Beds))
	var changes []string
	for i, w := range z.Answer.Hospital.Wards {
		if added := w.Beds - z.Today.Hospital.Wards[i].Beds; added != 0 {
			changes = append(changes, moreOrFewer(sizing.Estimate{Value: float64(added)}, "on", "on")+" "+w.Name)
		}
	}
	if changes != nil {
		answer += ": " + spelling.And(changes)
	}
	paragraphs := []string{answer + "."}
	if z.Today.Status == sizing.Overloaded {
		paragraphs[0] += " The scenario is overloaded as it stands."
	}
	method := "The search moves beds one ward at a time, and keeps each stream's wards and each reserve. Another sharing may need fewer."
	if z.Kept != nil {
		limits := phrase.Mapped(z.Kept, func(t sizing.Target) string {
			return fmt.Sprintf("%s to about %s", t.Measure.Label(z.WaitThresholdHours), render.Significant(t.Most, 2))
		})
		method += fmt.Sprintf(" A ward can shed outliers by letting patients queue or leave, so beds were taken away only while short runs kept %s. "+
			"Give a target on waits to set the limit yourself.", spelling.And(limits))
	}
	return slices.DeleteFunc(append(paragraphs, hospitalDoubt(z), method), func(text string) bool { return text == "" })
}

// hospitalDoubt is empty if the answer surely meets the targets, and one bed fewer would not do.
func hospitalDoubt(z overflow.Sizing) string {
	days := max(z.Answer.Run.DaysNeeded, 4*z.Answer.Run.Days)
	switch {
	case overflow.Judge(z.Answer, z.Targets...) != sizing.Meets:
		return fmt.Sprintf("Noise leaves it open whether these beds are enough; use --days %d to tell.", days)
	case z.OneFewer.Hospital.Wards != nil && overflow.Judge(z.OneFewer, z.Limits()...) != sizing.Misses:
		return "These beds are enough, and one fewer may do too."
	}
	return ""
}
