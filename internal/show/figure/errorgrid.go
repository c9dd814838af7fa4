package figure

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/scenarios"
)

// The grid of the map spans real wards, in as many cells as can carry a number.
var (
	mapBeds         = []int{5, 10, 20, 50, 100, 200, 500, 1000}
	mapUtilizations = []float64{0.5, 0.7, 0.8, 0.9, 0.95, 0.99}
)

// mostMaps bounds the work: wards with further mean stays get no map of their own.
const mostMaps = 3

// mappedMethods are the exact one, and then every approximation but the diffusion, whose
// map would be the projection's.
var mappedMethods = slices.DeleteFunc(analytic.Methods(), func(m analytic.Method) bool { return m == analytic.Diffusion })

// mappable lists the wards that have a place on a map: those with one mean stay in midnights.
func (r Results) mappable() []Ward {
	return lists.Filter(r.wards, func(w Ward) bool { return w.MeanLOSDays > 0 })
}

// Mapped reports whether a validation has a ward that the map of errors says something about.
func (r Results) Mapped() bool { return r.validated && r.mappable() != nil }

// trustMap measures the approximations against the exact law over a grid of beds and
// utilization, at the mean stays of the wards.
func (r Results) trustMap(ctx context.Context, progress func(done float64)) (canvas.Figure, error) {
	wards := r.mappable()
	if wards == nil {
		return canvas.Figure{}, errors.New("the approximations are for one stream whose stay is in midnights, so their map says nothing of this ward; choose another --figure")
	}
	stays := lists.First(lists.Unique(lists.Map(wards, func(w Ward) float64 { return place(w.MeanLOSDays) })), mostMaps)
	var cells []errorCell
	meter := parallel.Meter{Total: float64(len(stays) * len(mapUtilizations) * len(mapBeds)), Report: progress}
	for _, stay := range stays {
		for _, utilization := range mapUtilizations {
			for _, beds := range mapBeds {
				measured, err := errorsAt(ctx, errorCell{Beds: beds, Utilization: utilization, MeanLOSDays: stay})
				if err != nil {
					return canvas.Figure{}, err
				}
				cells = append(cells, measured...)
				meter.Add(1)
			}
		}
	}
	return errorMap(cells, wards...), nil
}

// errorsAt has a cell for each approximation. Its distance is NaN if either law is
// past its method's limits.
func errorsAt(ctx context.Context, place errorCell) ([]errorCell, error) {
	ward := scenarios.Ward{
		Beds: place.Beds, MeanLOSDays: place.MeanLOSDays,
		ArrivalsPerDay: place.Utilization * float64(place.Beds) / place.MeanLOSDays,
	}
	laws := map[analytic.Method]scenarios.Midnight{}
	for _, method := range mappedMethods {
		s, err := analytic.Solve(ctx, ward, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
		if err != nil && !beyondMethod(err) {
			return nil, err
		}
		laws[method] = s.Midnight
	}
	var cells []errorCell
	for _, method := range mappedMethods[1:] {
		place.Method, place.Distance = string(method), math.NaN()
		if laws[method].PMF != nil && laws[analytic.Exact].PMF != nil {
			e := accuracy.Of(laws[method], laws[analytic.Exact])
			place.Distance, place.Relative = e.Kolmogorov, e.WorstRelative()
		}
		cells = append(cells, place)
	}
	return cells, nil
}
