package stays

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Stay is a patient's time in a bed, on the ward's clock.
type Stay struct {
	Line int32
	// Requested is when the bed was asked for, or Admitted if that is not known.
	Requested, Admitted, Discharged stamp.Time
}

// NotYet is the discharge time of an open stay.
const NotYet stamp.Time = math.MaxInt32

// Open reports whether the patient had not left when the export was made.
func (s Stay) Open() bool { return s.Discharged == NotYet }

// Midnights is the length of a stay that is not open.
func (s Stay) Midnights() int { return int(s.Discharged.Day() - s.Admitted.Day()) }

// MaxIDs is how many columns may be tried as the identifier of a stay.
const MaxIDs = 3

// Row is a stay as one row of the file gives it.
type Row struct {
	Stay
	// IDs are hashes of the cells that may identify it. An empty cell has 0.
	IDs [MaxIDs]uint32
	Place
}

// Place numbers a row's ward, or other part of the file, and its specialty.
type Place struct{ Ward, Specialty uint16 }

// FirstAdmission is the first day on which one of the rows begins.
func FirstAdmission(rows []Row) stamp.Day { return slices.MinFunc(rows, byAdmission).Admitted.Day() }

// LastAdmission is the last day on which one of the rows begins.
func LastAdmission(rows []Row) stamp.Day { return slices.MaxFunc(rows, byAdmission).Admitted.Day() }

// Event is one of a stay's times.
type Event int

// The events.
const (
	Request Event = iota
	Admission
	Discharge
)

// time gives the event's time, or nil if the stay has none of its own, and the bounds that its other times set.
func (s *Stay) time(e Event) (t *stamp.Time, earliest, latest stamp.Time) {
	switch {
	case e == Request && s.Requested != s.Admitted:
		return &s.Requested, math.MinInt32, s.Admitted
	case e == Admission && s.Discharged.MinuteOfDay() == 0: // a date alone sets no bound
		return &s.Admitted, math.MinInt32, NotYet
	case e == Admission:
		return &s.Admitted, math.MinInt32, s.Discharged
	case e == Discharge && !s.Open():
		return &s.Discharged, s.Admitted, NotYet
	}
	return nil, 0, 0
}

func admissionOf(r Row) stamp.Time { return r.Admitted }

func byAdmission(a, b Row) int { return cmp.Compare(a.Admitted, b.Admitted) }

// binomialTail is the chance of n or more successes in so many trials.
func binomialTail(n, trials int, p float64) float64 {
	return distuv.Binomial{N: float64(trials), P: p}.Survival(float64(n - 1))
}
