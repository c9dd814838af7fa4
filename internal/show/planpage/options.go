package planpage

import "math"

// optionBar is an option with its worth in words.
type optionBar struct {
	Option
	Worth string
	// Length is a share of the longest bar's. Costs is set if the option takes more beds.
	Length float64
	Costs  bool
}

func optionBars(options []Option) (bars []optionBar) {
	// size is to a tenth of a bed.
	size := func(o Option) float64 { return math.Round(10*math.Abs(o.Beds)) / 10 }
	longest := 1.0 // so that a fraction of a bed never fills the page
	for _, o := range options {
		if size(o) > longest { // never true of NaN
			longest = size(o)
		}
	}
	for _, o := range options {
		bar := optionBar{Option: o, Worth: "saves " + amount(size(o), "bed"), Length: size(o) / longest}
		switch {
		case math.IsNaN(o.Beds):
			bar.Worth, bar.Length = "not known", 0
		case size(o) == 0:
			bar.Worth = "saves no beds"
		case o.Beds < 0:
			bar.Worth, bar.Costs = "costs "+amount(size(o), "bed"), true
		}
		bars = append(bars, bar)
	}
	return bars
}
