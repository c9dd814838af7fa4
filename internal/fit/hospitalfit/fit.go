package hospitalfit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// mostWards and mostSpecialties are several times those of the largest hospitals. More
	// are a column of beds or of consultants, and would take hours to fit.
	mostWards, mostSpecialties = 400, 300
	// A cohort has cohortPerRecord times the export's patients, so that its noise is small beside
	// the export's own, but no more than leave about 2% of noise in the outliers.
	cohortPerRecord, fewestPatients, mostPatients = 20, 20_000, 400_000
	// A model is poor if it misses the patients in beds or the outliers by these shares, and
	// by leastMiss patients.
	poorInBeds, poorOutliers, leastMiss = 0.03, 0.2, 1
	// The model is calibrated on one stream of random numbers, and judged on another.
	calibrationStream, checkStream = 1, 2
)

// Settings are what the user knows and the export does not say.
type Settings struct {
	Name string
	// From and To are the first and last days of admission to fit.
	From, To *stamp.Day
	// Recent fits only the recent period of a hospital that has changed, unless From is set.
	Recent bool
	Known  []KnownWard
	// Patients is the size of the model's cohorts. Zero is a good one.
	Patients int
	Progress func(done float64)
}

// Result is a fitted hospital and the evidence on it.
type Result struct {
	// Hospital has no caveats, which are words.
	Hospital scenarios.Hospital
	// Whole is what the export shows of all wards together.
	Whole fit.Result
	// From and To are the first and last days on which the census is compared.
	From, To stamp.Day
	// Changed says that they are those of the recent period alone.
	Changed bool
	// Record is the export's patients where they lay. Its day 0 is the Monday Origin.
	Record cohort.Cohort
	Origin stamp.Day

	// Modelled is the count of a cohort of CohortSize patients that the calibration never saw.
	Observed, Modelled cohort.Count
	CohortSize         int
	// Wards and Specialties are in the hospital's order.
	Wards       []Ward
	Specialties []Specialty
	// BlankWards and BlankSpecialties count the stays whose cell was empty.
	BlankWards, BlankSpecialties int
	// Unknown lists the wards and specialties of [Settings.Known] that the export lacks.
	Unknown []string
}

// Ward is what was found of one ward.
type Ward struct {
	Name string
	// BedsGiven says that the user gave its beds, and ceiling that its census stopped at them.
	BedsGiven, ceiling bool
	// DayUnit takes same-day patients only, and PartTime others too but often stands empty,
	// as at weekends. The beds of the second are an average over the week.
	DayUnit, PartTime bool
	// EmptyFrom and EmptyTo are the ends of its longest closure, if it has Closed.
	Closed             bool
	EmptyFrom, EmptyTo stamp.Day
	// Census is the observed law, and Distance Wasserstein's to the model's, in beds.
	Census   scenarios.Law
	Distance float64

	// reserveSeen says that the record shows the reserve, which is then not calibrated.
	reserveSeen bool
}

// Specialty is what was found of one specialty.
type Specialty struct {
	Name  string
	Stays int
	// Small says that its stays are too few for its streams to be more than rough.
	Small bool
	// Guest says that it leads no ward, and has as its home the one that it uses most.
	Guest bool
	// Limited says that the beds within its reach hardly hold it, so its patients may be placed elsewhere.
	Limited bool
	// LoadError is the standard error of the logarithm of its load.
	LoadError float64
	// Home and overflow are wards, by index, in order of preference.
	Home, overflow []int
}

// Fit estimates the hospital of an export that was read with its wards and specialties.
// Its simulations have a fixed seed, so the result depends on the export alone.
func Fit(ctx context.Context, e export.Export, s Settings) (Result, error) {
	if s.Progress == nil {
		s.Progress = func(float64) {}
	}
	s.Patients = cmp.Or(s.Patients, min(max(cohortPerRecord*len(e.Stays), fewestPatients), mostPatients))
	r, err := observe(e, s)
	if err != nil {
		return Result{}, err
	}
	r.CohortSize = s.Patients
	if err := r.Hospital.CheckValues(); err != nil {
		return Result{}, fmt.Errorf("the fitted hospital's %w", err)
	}
	if err := r.calibrate(ctx, s); err != nil {
		return Result{}, err
	}
	if err := r.limitQueues(ctx); err != nil {
		return Result{}, err
	}
	fresh, err := cohort.Draw(ctx, r.Hospital, s.Patients, 0, checkStream)
	if err != nil {
		return Result{}, err
	}
	if fresh, err = fresh.Serve(ctx, r.Hospital); err != nil {
		return Result{}, err
	}
	r.Modelled = fresh.Count(r.Hospital)
	for w, law := range fresh.Laws(len(r.Wards)) {
		r.Wards[w].Distance = occupancy.Distance(r.Wards[w].Census, law)
	}
	s.Progress(1)
	return r, nil
}

// observe is all of the fit that needs no simulation.
func observe(e export.Export, s Settings) (Result, error) {
	wards, specialties := len(e.Hospital.Wards), len(e.Hospital.Specialties)
	if wards > mostWards || specialties > mostSpecialties {
		return Result{}, fmt.Errorf("the export has %d wards and %d specialties, and the limits are %d and %d; check the columns "+
			"of --ward and --specialty, or choose one site with --where", wards, specialties, mostWards, mostSpecialties)
	}
	whole, err := fit.Survey(e, fit.Settings{Detailed: true, From: s.From, To: s.To})
	changed := err == nil && s.Recent && s.From == nil && whole.Recent != nil
	if changed {
		whole, err = fit.Survey(e, fit.Settings{Detailed: true, From: whole.Recent, To: s.To})
	}
	if err != nil {
		return Result{}, err
	}
	// That finding gives the days of a ward's fit, and a hospital's period is longer.
	whole.Findings = slices.DeleteFunc(whole.Findings, func(f fit.Finding) bool { return f.Kind == fit.MuchLeftOut })
	if whole.Arrivals == nil {
		return Result{}, errors.New("the dates seem to be shifted, so the export does not show who was in a ward together; export true dates")
	}
	r := Result{Hospital: scenarios.Hospital{Name: s.Name}, Whole: whole, Changed: changed}
	r.From, r.To = period(whole.Evidence)
	places, err := r.name(e)
	if err != nil {
		return Result{}, err
	}
	if err := r.fitDemand(e, places); err != nil {
		return Result{}, err
	}
	r.record(e.Stays, places)
	if err := r.findHomes(s.Known); err != nil {
		return Result{}, err
	}
	r.Observed = r.Record.Count(r.Hospital)
	logs := r.wardLogs()
	for w, census := range r.Record.Censuses(len(r.Wards)) {
		r.readLimits(&r.Wards[w], &r.Hospital.Wards[w], logs[w], census)
	}
	r.orderWards(logs)
	return r, nil
}

// Poor reports whether the model is far from the record that it was fitted to.
func (r Result) Poor() bool {
	misses := func(modelled, observed, share float64) bool {
		return math.Abs(modelled-observed) > max(leastMiss, share*observed)
	}
	return misses(r.Modelled.InBeds, r.Observed.InBeds, poorInBeds) || misses(r.Modelled.Outliers, r.Observed.Outliers, poorOutliers)
}

// MedianDistance is the median over wards of the census distance.
func (r Result) MedianDistance() float64 {
	distances := lists.Map(r.Wards, func(w Ward) float64 { return w.Distance })
	slices.Sort(distances)
	return stat.Mean(distances[(len(distances)-1)/2:len(distances)/2+1], nil)
}
