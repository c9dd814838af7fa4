package fit_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// service is an invented ward with beds to spare. Its functions give a day's mean arrivals,
// and each patient's chance of leaving on it, given the census.
type service struct {
	arrivals func(day int) float64
	leaving  func(day, census int) float64
}

func (s service) export(days int, seed uint64) export.Export {
	const warmup = 140
	random := rand.New(rand.NewPCG(seed, 1))
	at := func(day, fromHour, hours int) stamp.Time {
		return (monday + stamp.Day(day)).Start() + stamp.Time(fromHour*stamp.MinutesPerHour+random.IntN(hours*stamp.MinutesPerHour))
	}
	var all, inBeds []export.Stay
	for day := -warmup; day < days; day++ {
		chance := s.leaving(day, len(inBeds))
		inBeds = slices.DeleteFunc(inBeds, func(p export.Stay) bool {
			if random.Float64() >= chance {
				return false
			}
			p.Discharged = at(day, 10, 8)
			all = append(all, p)
			return true
		})
		for range int(distuv.Poisson{Lambda: s.arrivals(day), Src: random}.Rand()) {
			inBeds = append(inBeds, export.NewOpenStay(2, at(day, 0, 24)))
		}
	}
	return liveOverlap.of(append(all, inBeds...), days)
}

// winter is a factor in January and February 2023, December, and so on each year.
func winter(day int, factor float64) float64 {
	if (day+31+scenarios.DaysPerYear)%scenarios.DaysPerYear < 90 {
		return factor
	}
	return 1
}

func twelveADay(int) float64     { return 12 }
func sixNights(int, int) float64 { return 1.0 / 6 }

var (
	independent  = service{twelveADay, sixNights}
	slowInWinter = service{twelveADay, func(day, _ int) float64 { return 1 / winter(day, 1.3) / 6 }}
	busyInWinter = service{func(day int) float64 { return 12 * winter(day, 1.3) }, sixNights}
	fastWhenBusy = service{twelveADay, func(_, census int) float64 { return math.Pow(float64(census)/72, 1.5) / 6 }}
	// More come in winter and stay for less long, as when moves between wards count as stays.
	movesInWinter = service{busyInWinter.arrivals, func(day, _ int) float64 { return winter(day, 1.3) / 6 }}
)

// allowedGap is the promised median gap between the model's beds and the replay's.
const allowedGap = 0.05

// bedsGap is the beds that the fitted ward needs over the replay's, less 1.
func bedsGap(t *testing.T, r told) float64 {
	t.Helper()
	const most, hours = 0.05, 6
	needs, err := sizing.Needs(t.Context(), []scenarios.Ward{r.Ward}, []sizing.Target{{Measure: measure.PWaitOver, Most: most}}, sizing.Settings{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	record := replay.Record{Stays: r.Detail.Stays, From: r.Detail.From, To: r.Detail.To}
	replayed := record.FewestBeds(replay.Rules{ThresholdHours: hours}, func(w scenarios.Waits) bool { return w.PWaitOver <= most })
	return float64(needs[0].Ward.Beds)/float64(replayed) - 1
}

func TestTheWardFollowsItsCensus(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		service service
		kind    fit.Kind
		words   string
	}{
		"stays that lengthen in winter": {slowInWinter, fit.OnBusySpells, "stays are longer in some months"},
		"faster discharge when busy":    {fastWhenBusy, fit.OnSteadyCensus, "discharges faster when it is busy"},
		"levels that fill no bed":       {movesInWinter, fit.OnSteadyCensus, "stays are shorter in some months"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := mustEstimate(t, c.service.export(twoYears, 1), detailed(0))
			wantCaveat(t, r, c.kind, c.words)
			if gap := bedsGap(t, r); math.Abs(gap) > allowedGap || r.Recent != nil {
				t.Errorf("the beds are %+.1f%% from the replay's, and the recent period begins on %v", 100*gap, r.Recent)
			}
			if r.Has(fit.OnStayDrift) {
				t.Errorf("a season passes for a drift: %q", r.Ward.Caveats)
			}
			if heavier := r.Detail.Heavier; c.kind == fit.OnSteadyCensus && heavier.ArrivalDispersion != nil {
				t.Errorf("the top of the range has a dispersion of %v", *heavier.ArrivalDispersion)
			}
		})
	}
}

func TestSeasonalStaysAreNotSaidToGrow(t *testing.T) {
	t.Parallel()
	seasonal := service{twelveADay, func(day, _ int) float64 { return 1 / (5 + 1.5*math.Cos(2*math.Pi*float64(day)/365)) }}
	wantCaveat(t, mustEstimate(t, seasonal.export(twoYears, 1), fit.Settings{}), fit.OnStayDrift, "Stays are longer in some seasons")
	if r := mustEstimate(t, busyInWinter.export(twoYears, 1), fit.Settings{}); r.Has(fit.OnStayDrift) {
		t.Errorf("seasonal arrivals pass for a change in the stay: %q", r.Ward.Caveats)
	}
}

func TestAWinterAloneHasItsOwnLoad(t *testing.T) {
	t.Parallel()
	s := detailed(0)
	s.From, s.To = new(stamp.Date(2023, 12, 1)), new(stamp.Date(2024, 2, 29))
	r := mustEstimate(t, slowInWinter.export(twoYears, 2), s)
	const materialLoad = 0.02
	if load, census := r.Ward.ArrivalsPerDay*r.Ward.MeanLOSDays, r.Record.MeanAt(0); math.Abs(load/census-1) > materialLoad {
		t.Errorf("the load is %v, and the census %v", load, census)
	}
}

func TestIndependentPatientsAreLeftAlone(t *testing.T) {
	t.Parallel()
	const chance = 0.01
	followed := 0
	for seed := range *seeds {
		s := []service{independent, busyInWinter}[seed%2]
		if busy := mustEstimate(t, s.export(365, *firstSeed+uint64(seed)), detailed(0)).Detail.Spread; busy != nil && busy.Followed {
			followed++
		}
	}
	t.Logf("%d of %d were made to follow their census", followed, *seeds)
	atMost(t, "the census was followed", followed, *seeds, chance)
}

func TestAQueueIsNotTakenForASteadyWard(t *testing.T) {
	t.Parallel()
	w, _ := scenarios.Preset("ward-66")
	if r := mustEstimate(t, liveOverlap.of(history(t, w, 365, 1), 365), detailed(0)); r.Detail.Spread != nil || r.Ward.ArrivalDispersion != nil {
		t.Errorf("got %+v", r.Detail.Spread)
	}
}

func TestAModelThatCannotBeAsSteadySaysSo(t *testing.T) {
	t.Parallel()
	strict := service{func(int) float64 { return 4 }, func(_, census int) float64 { return math.Pow(float64(census)/100, 8) / 25 }}
	wantCaveat(t, mustFit(t, strict.export(365, 1), detailed(130)), fit.OnCensusSD, "varies more in the model")
}

func TestTheRecentPeriodIsForALastingChange(t *testing.T) {
	t.Parallel()
	growing := service{twelveADay, func(day, _ int) float64 { return 1 / (5 + 2*float64(day)/fiveYears) }}
	if r := mustEstimate(t, growing.export(fiveYears, 1), detailed(0)); r.Recent == nil || *r.Recent != r.Arrivals.To-363 {
		t.Errorf("after five years of growth, the recent period begins on %v", r.Recent)
	}
	if r := fitCase(t, "drift.csv"); r.Recent == nil || *r.Recent != *r.Discharges.Change {
		t.Errorf("after stays doubled, the recent period begins on %v", r.Recent)
	}
	late := service{twelveADay, func(day, _ int) float64 { return 1 / (6 + 2*float64(day/630)) }}
	if r := mustEstimate(t, late.export(twoYears, 1), detailed(0)); !r.Has(fit.OnStayDrift) {
		t.Errorf("a late change passes for a season: %q", r.Ward.Caveats)
	}
	if r := mustEstimate(t, slowInWinter.export(300, 1), detailed(0)); r.Recent != nil || !r.Has(fit.OnStayDrift) {
		t.Errorf("after one winter, the recent period begins on %v", r.Recent)
	}
}

func medianSize(gaps []float64) float64 {
	sizes := make([]float64, len(gaps))
	for i, gap := range gaps {
		sizes[i] = math.Abs(gap)
	}
	slices.Sort(sizes)
	return (sizes[len(sizes)/2] + sizes[(len(sizes)-1)/2]) / 2
}

// TestStudyReplayGap holds the model's beds against the replay's, on a year of each invented
// service and on a real hospital's specialties.
func TestStudyReplayGap(t *testing.T) {
	skipUnlessStudying(t)
	gaps := map[string][]float64{}
	for name, s := range map[string]service{
		"independent": independent, "slow in winter": slowInWinter, "busy in winter": busyInWinter, "fast when busy": fastWhenBusy, "moves in winter": movesInWinter,
	} {
		for seed := range *seeds {
			if r := mustEstimate(t, s.export(365, *firstSeed+uint64(seed)), detailed(0)); !r.CapacityBound {
				gaps[name] = append(gaps[name], bedsGap(t, r))
			}
		}
	}
	for _, g := range sharedExport(t, "hospital_half_year.csv.gz", export.Options{By: "Specialty"}).Groups {
		if r := mustEstimate(t, g.Export, detailed(0)); !r.CapacityBound {
			gaps["real"] = append(gaps["real"], bedsGap(t, r))
		}
	}
	for name, all := range gaps {
		t.Logf("%-16s %d: median gap %.1f%%, from %+.1f%% to %+.1f%%", name, len(all), 100*medianSize(all), 100*slices.Min(all), 100*slices.Max(all))
		if medianSize(all) > allowedGap {
			t.Errorf("%s: the median gap is too large", name)
		}
	}
}
