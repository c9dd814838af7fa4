package stays

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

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

func admissionOf(r Row) stamp.Time { return r.Admitted }

func timesOf(rows []Row, time func(Row) stamp.Time) []stamp.Time {
	times := make([]stamp.Time, len(rows))
	for i, r := range rows {
		times[i] = time(r)
	}
	return times
}

func byAdmission(a, b Row) int { return cmp.Compare(a.Admitted, b.Admitted) }

// poissonTail is the chance of n or more events, given their mean.
func poissonTail(n int, mean float64) float64 {
	if n == 0 {
		return 1
	}
	return mathext.GammaIncReg(float64(n), mean)
}

// binomialTail is the chance of n or more successes in so many trials.
func binomialTail(n, trials int, p float64) float64 {
	if n == 0 {
		return 1
	}
	return mathext.RegIncBeta(float64(n), float64(trials-n+1), p)
}
