package sizingview

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	judged := hospitalsTable(z.Comparison, lists.Filter(measure.HospitalWaits, func(m *measure.Measure) bool {
		return m == measure.POverflow || z.Limits().On(m)
	}))
	judged.Title, judged.Header = phrase.Describe(*z.Today().Hospital), append(judged.Header, "targets")
	for i, o := range z.Rows {
		if o.HasMeasures() {
			judged.Rows[i] = append(judged.Rows[i], render.Text(verdictWords[sizing.Judge(o, z.Targets...)]))
		}
	}
	wards := render.Table{Title: "Where the beds should go", Header: []string{"ward", "beds today", "beds needed", "change"}}
	var records []render.Record
	var changes render.Prose
	for i, w := range z.Answer().Hospital.Wards {
		today := z.Today().Hospital.Wards[i].Beds
		wards.Row(w.Name, today, w.Beds, render.Signed(float64(w.Beds-today), 0))
		records = append(records, render.Record{{Key: "name", Value: w.Name}, {Key: "beds", Value: w.Beds}, {Key: "beds_today", Value: today}})
		if w.Beds != today {
			changes.Addf("%s %s", moreOrFewer(float64(w.Beds-today), "on", "on"), w.Name)
		}
	}
	r := resultjson.Result(render.Record{
		{Key: "scenario", Value: *z.Today().Hospital}, {Key: "beds", Value: z.Answer().Ward.Beds}, {Key: "wards", Value: records},
		{Key: "settled", Value: hospitalDoubt(z) == ""}, {Key: "targets", Value: TargetsJSON(z.Targets)},
		{Key: "limits", Value: TargetsJSON(z.Limits())},
	}, basisJSON(z.Basis))
	r.Put("counts", lists.Map(z.Rows, func(o sizing.Outcome) render.Record {
		return hospitalJSON(o).With("verdict", verdictKey(o, z.Targets))
	}))
	r = append(r, warningsField(HospitalCapacityWarnings(z), z.Today().Ward))
	return render.Document{Tables: []render.Table{judged, wards}, Conclusion: hospitalAnswer(z, changes), Tidy: render.Tidy(records), JSON: r}
}

// HospitalCapacityWarnings are for standard error.
func HospitalCapacityWarnings(z overflow.Sizing) []string {
	warnings := CompareWarnings(z.Comparison)
	warnings.Add(hospitalDoubt(z))
	return warnings
}

func hospitalAnswer(z overflow.Sizing, changes []string) (paragraphs render.Prose) {
	byWard := ""
	if changes != nil {
		byWard = ": " + spelling.And(changes)
	}
	overloaded := ""
	if z.Today().Status == sizing.Overloaded {
		overloaded = overloadedToday
	}
	paragraphs.Addf("%s The fewest found that will do is %s%s.%s",
		wanted(z.Targets, z.WaitThresholdHours), besideScenario(z.Answer().Ward.Beds, z.Today().Ward.Beds),
		byWard, overloaded)
	limits := lists.Map(z.Kept, func(t sizing.Target) string {
		return fmt.Sprintf("%s to about %s", t.Measure.Label(z.WaitThresholdHours), render.Significant(t.Most, 2))
	})
	method := render.Prose{
		"The search moves beds one ward at a time, and keeps each stream's wards and each reserve. Another sharing may need fewer.",
	}
	if z.Kept != nil {
		method.Addf("A ward can shed outliers by letting patients queue or leave, so beds were taken away only while short runs kept %s. "+
			"Give a target on waits to set the limit yourself.", spelling.And(limits))
	}
	paragraphs.Add(hospitalDoubt(z), method.Paragraph())
	return paragraphs
}

// hospitalDoubt is empty if the answer surely meets the targets, and one bed fewer would not do.
func hospitalDoubt(z overflow.Sizing) string {
	answer, fewest := z.Answer(), z.Rows[len(z.Rows)-1]
	switch {
	case sizing.Judge(answer, z.Targets...) != sizing.Meets:
		return fmt.Sprintf("Noise leaves it open whether these beds are enough; use --days %d to tell.", max(answer.DaysNeeded, 4*answer.Days))
	case fewest.Ward.Beds < answer.Ward.Beds && sizing.Judge(fewest, z.Limits()...) != sizing.Misses:
		return "These beds are enough, and one fewer may do too."
	}
	return ""
}
