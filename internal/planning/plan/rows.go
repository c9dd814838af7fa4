package plan

import (
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
)

// fewRows is the share under which doubtful rows are left to the warnings.
// It is a third of a bed in a usual ward.
const fewRows = 0.01

// DoubtfulRows are those that may make an export's demand wrong. The model and
// the replay would then be wrong alike.
type DoubtfulRows struct {
	// Missing is the share of the rows that were left out but may be stays, and Extra
	// the share of the stays that may be repeats.
	Missing, Extra float64
}

func doubtfulRows(e export.Export, r fit.Result) DoubtfulRows {
	if r.RateGiven {
		return DoubtfulRows{}
	}
	missing, extra := 0, 0
	for _, doubt := range e.Doubts {
		switch doubt.Kind {
		case export.RejectedRows, export.LostRows:
			missing += doubt.Rows
		case export.RepeatedRows:
			extra += doubt.Rows
		}
	}
	share := func(rows, of int) float64 {
		if float64(rows) < fewRows*float64(of) {
			return 0
		}
		return float64(rows) / float64(of)
	}
	return DoubtfulRows{share(missing, len(e.Stays)+missing), share(extra, len(e.Stays))}
}
