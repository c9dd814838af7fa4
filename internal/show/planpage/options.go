package planpage

import (
	"math"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/planview"
)

// optionBar is an option with its worth in words.
type optionBar struct {
	Label, Note, Worth string
	// Length is a share of the longest bar's. Costs is set if the option takes more beds.
	Length float64
	Costs  bool
}

func optionBars(a plan.Advice) (bars []optionBar) {
	// size is to a tenth of a bed.
	size := func(o plan.Option) float64 { return math.Round(10*math.Abs(o.Beds)) / 10 }
	longest := 1.0 // so that a fraction of a bed never fills the page
	for _, o := range a.Options {
		if size(o) > longest { // never true of NaN
			longest = size(o)
		}
	}
	for _, o := range a.Options {
		bar := optionBar{Worth: "saves " + phrase.Amount(size(o), "bed"), Length: size(o) / longest}
		bar.Label, bar.Note = planview.OptionWords(a, o)
		switch {
		case math.IsNaN(o.Beds):
			bar.Worth, bar.Length = "not known", 0
		case size(o) == 0:
			bar.Worth = "saves no beds"
		case o.Beds < 0:
			bar.Worth, bar.Costs = "costs "+phrase.Amount(size(o), "bed"), true
		}
		bars = append(bars, bar)
	}
	return bars
}
