package occupancy

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/scenarios"
)

// materialDaytime is the beds that matter, in SDs of a Poisson census. So many more
// take the chance of a full ward from 5% to 7.5%.
const materialDaytime = 0.2

// Daytime is the part of the census that same-day stays make up.
type Daytime struct {
	// At Hour, o'clock, they fill the most beds: Beds on average, of Census in all.
	Hour   int     `json:"hour"`
	Beds   float64 `json:"same_day_beds"`
	Census float64 `json:"census"`
	// Material says that a model without them is noticeably too empty then.
	Material bool
}

// Daytime is nil without same-day stays, or with dates alone.
func (r Record) Daytime(sameDay []export.Stay) *Daytime {
	if !r.Timed() || len(sameDay) == 0 {
		return nil
	}
	beds := lists.Make(scenarios.HoursPerDay, NewRecord(sameDay, r.From, r.Days(), r.Step).MeanAt)
	hour := floats.MaxIdx(beds)
	census := r.MeanAt(hour)
	return &Daytime{Hour: hour, Beds: beds[hour], Census: census, Material: beds[hour] > materialDaytime*math.Sqrt(census)}
}
