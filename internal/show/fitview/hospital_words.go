package fitview

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// namesListed is how many wards or specialties a sentence names before it counts the rest.
const namesListed = 6

// Unseen is what no export of ward stays can show.
const Unseen = "A move between wards counts as a new arrival, and those who never got a bed are not in the file, " +
	"so the true demand may be higher."

// Hospital is the fitted hospital with its caveats.
func Hospital(r hospitalfit.Result) scenarios.Hospital {
	// Every hospital has a few stays of many months, so they get a warning and no more.
	r.Whole.Findings = lists.Filter(r.Whole.Findings, func(f fit.Finding) bool { return f.Kind != fit.LongStays })
	r.Hospital.Caveats = storable(slices.Concat(ownDoubts(r), r.Whole.Export.Caveats, kept(r.Whole, fit.Doubt), []string{Unseen}))
	return r.Hospital
}

// Match says how near the model comes to the export.
func Match(r hospitalfit.Result) string {
	return fmt.Sprintf("From %s to %s the hospital had %.1f patients in beds on an average hour, and %.1f were outliers: they lay on a "+
		"ward that is not their specialty's. The fitted model has %.1f and %.1f. In the median ward its census is %.1f beds from the observed one.",
		r.From, r.To, r.Observed.InBeds, r.Observed.Outliers, r.Modelled.InBeds, r.Modelled.Outliers, r.MedianDistance())
}

// ownDoubts are the hospital's findings that can move an answer, in words for any reader.
func ownDoubts(r hospitalfit.Result) (p render.Prose) {
	closed := wardsThat(r, func(w hospitalfit.Ward) bool { return w.Closed })
	limited := specialtiesThat(r, func(s hospitalfit.Specialty) bool { return s.Limited })
	if limited != "" {
		p.Addf("The beds within reach of %s hardly hold the patients who came, so the true demand is hidden. "+
			"In the model, those who have waited for days are placed elsewhere.", limited)
	}
	if r.Poor() {
		p.Addf("The model is a poor likeness of this hospital: it has %.1f patients in beds and %.1f outliers, where the "+
			"records have %.1f and %.1f.", r.Modelled.InBeds, r.Modelled.Outliers, r.Observed.InBeds, r.Observed.Outliers)
	}
	if r.Changed {
		p.Addf("The hospital has changed, so all of this is for its recent period, from %s.", r.From)
	}
	if !r.Whole.Complete {
		p.Add("The period is short beside the stays, so some of the patients who were in beds are missing from it.")
	}
	if closed != "" {
		p.Addf("%s stood empty for weeks on end, but the model keeps every ward open all the time.", closed)
	}
	return p
}

// HospitalWarnings are for standard error.
func HospitalWarnings(r hospitalfit.Result) []string {
	p := ownDoubts(r)
	if r.Unknown != nil {
		p.Addf("The table of --wards names %s, which the export does not have. That part of it was not used.", few(r.Unknown))
	}
	return append(Warnings(r.Whole), p...)
}

// HospitalNotes say how the estimates were made.
func HospitalNotes(r hospitalfit.Result) []string {
	estimated := wardsThat(r, func(w hospitalfit.Ward) bool { return !w.BedsGiven })
	dayUnits := wardsThat(r, func(w hospitalfit.Ward) bool { return w.DayUnit })
	partTime := wardsThat(r, func(w hospitalfit.Ward) bool { return w.PartTime && !w.BedsGiven })
	small := specialtiesThat(r, func(s hospitalfit.Specialty) bool { return s.Small })
	guests := specialtiesThat(r, func(s hospitalfit.Specialty) bool { return s.Guest })
	delayed := slices.ContainsFunc(r.Hospital.Streams, func(s scenarios.HospitalStream) bool { return s.OverflowAfterHours > 0 })
	p := render.Prose{}
	if estimated != "" {
		p.Add("Beds are estimated from how full each ward was, and a ward is home to the specialty with the most bed-days in it, " +
			"except where a table given with --wards says otherwise.")
	}
	if delayed {
		p.Add("The wait before a patient overflows is set to give the observed outliers. It is not measured, so the model's waits are rough.")
	}
	if dayUnits != "" {
		p.Addf("Day units, which take only same-day patients in the model: %s.", dayUnits)
	}
	if partTime != "" {
		p.Addf("Often empty, as at weekends, and so counted at their average beds over the week: %s.", partTime)
	}
	if small != "" {
		p.Addf("With too few stays for more than a rough rate and mean stay: %s.", small)
	}
	if guests != "" {
		p.Addf("With no ward of their own, and so at home on the one that they use most: %s.", guests)
	}
	if r.BlankWards > 0 {
		p.Addf("The ward is blank in %s. Each was given that of its specialty's last row.", phrase.Count(r.BlankWards, "stay"))
	}
	if r.BlankSpecialties > 0 {
		p.Addf("The specialty is blank in %s. Each was given that of its ward's last row.", phrase.Count(r.BlankSpecialties, "stay"))
	}
	for _, w := range r.Wards {
		if w.Closed {
			p.Addf("%s was empty from %s to %s. Choose a period on one side of that with --from and --to.", w.Name, w.EmptyFrom, w.EmptyTo)
		}
	}
	return append(p, Notes(r.Whole)...)
}

func wardsThat(r hospitalfit.Result, are func(hospitalfit.Ward) bool) string {
	return few(lists.Map(lists.Filter(r.Wards, are), func(w hospitalfit.Ward) string { return w.Name }))
}

func specialtiesThat(r hospitalfit.Result, are func(hospitalfit.Specialty) bool) string {
	return few(lists.Map(lists.Filter(r.Specialties, are), func(s hospitalfit.Specialty) string { return s.Name }))
}

func few(names []string) string {
	if len(names) > namesListed+1 {
		names = append(lists.First(names, namesListed), fmt.Sprintf("%d more", len(names)-namesListed))
	}
	return spelling.And(names)
}
