package export

import "fmt"

// Doubt is a finding that can move an answer which rests on the export.
type Doubt struct {
	Kind DoubtKind
	// Rows counts those concerned, or is 0 if that is not known.
	Rows int
	// Warning is as in [Export.Warnings], and Caveat as in [Export.Caveats]. Rejected rows
	// are in neither list, since they are listed themselves, and have no Warning.
	Warning, Caveat string
}

// DoubtKind says which way a doubt may move the answer.
type DoubtKind string

// The kinds of doubt.
const (
	RejectedRows DoubtKind = "rejected"   // stays that could not be read, so demand is too low
	LostRows     DoubtKind = "lost"       // stays that a quote or a spreadsheet lost, likewise
	RepeatedRows DoubtKind = "repeated"   // copies or parts of stays, so demand is too high
	OtherRows    DoubtKind = "other-rows" // other wards or kinds of visit, likewise
	WrongLengths DoubtKind = "lengths"    // the stays may be longer or shorter
	WrongTimes   DoubtKind = "times"      // the hours or weekdays may be others
	CutShort     DoubtKind = "cut-short"  // the last days were left out
)

func (e *Export) warnf(format string, args ...any) {
	e.Warnings = append(e.Warnings, fmt.Sprintf(format, args...))
}

func (e *Export) notef(format string, args ...any) {
	e.Notes = append(e.Notes, fmt.Sprintf(format, args...))
}

// doubtf adds a warning, and its short form for a scenario.
func (e *Export) doubtf(kind DoubtKind, rows int, caveat, format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	e.Warnings, e.Caveats = append(e.Warnings, warning), append(e.Caveats, caveat)
	e.Doubts = append(e.Doubts, Doubt{kind, rows, warning, caveat})
}
