package figure

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

// FitHospital shows who lay where in an export, beside who does in the fitted model.
func FitHospital(r hospitalfit.Result) canvas.Figure {
	observed := BedGrid{Title: "Who lay where: observed", InBeds: r.Observed.Grid}
	observed.Wards = lists.Map(r.Wards, func(w hospitalfit.Ward) string { return w.Name })
	for _, s := range r.Specialties {
		home := lists.Make(len(r.Wards), func(w int) bool { return slices.Contains(s.Home, w) })
		observed.Specialties, observed.Home = append(observed.Specialties, s.Name), append(observed.Home, home)
	}
	modelled := observed
	modelled.Title, modelled.InBeds = "Who lies where: the fitted model", r.Modelled.Grid
	return canvas.Sheet(2, WhoLiesWhere(observed), WhoLiesWhere(modelled))
}
