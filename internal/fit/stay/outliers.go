package stay

import "github.com/wardsim/wardsim/internal/fit/window"

// A stay is an outlier if it lasts outlierFactor times the 99th percentile, as one
// geometric stay in 10⁸ does. An open one is also one at staleFactor times the
// longest finished stay. None is under outlierMidnights.
const (
	outlierFactor    = 4
	staleFactor      = 1.5
	outlierMidnights = 30
	usualQuantile    = 0.99
)

// outlierShare is how much of the mean stay long stays must make up to be worth
// a look. A large export with a long tail always has some.
const outlierShare = 0.01

// Outliers are the few rows that can move the mean stay by themselves: Long stays, which
// have ended, and Stale ones, which seem to lack their discharge.
type Outliers struct {
	Long, Stale OutlierLines
	// LongMatter says that the long stays are worth a look.
	LongMatter bool
}

// OutlierLines are the Lines of the stays of more than Age midnights, which have so many Midnights in all.
type OutlierLines struct {
	Age, Midnights int
	Lines          []int32
}

func (o *OutlierLines) consider(line int32, midnights int) {
	if midnights > o.Age {
		o.Midnights, o.Lines = o.Midnights+midnights, append(o.Lines, line)
	}
}

// FindOutliers looks among the stays of the period asked for.
func FindOutliers(w window.Window) (odd Outliers) {
	odd.Long.Age = max(outlierMidnights, outlierFactor*w.Lengths.Quantile(usualQuantile))
	odd.Stale.Age = min(odd.Long.Age, max(outlierMidnights, int(staleFactor*float64(len(w.Lengths)))))
	finished := 0.0
	for s := range w.Each() {
		switch {
		case !w.Asked.Covers(s.Stay):
		case !s.Open():
			finished++
			odd.Long.consider(s.Line, s.Midnights())
		case !w.Shifted:
			odd.Stale.consider(s.Line, w.Cut-s.Admission)
		}
	}
	odd.LongMatter = float64(odd.Long.Midnights) > outlierShare*w.Lengths.Mean()*finished
	return odd
}
