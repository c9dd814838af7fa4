package verdict

import (
	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

type reportJSON struct {
	Version    int              `json:"version"`
	Passed     bool             `json:"passed"`
	Conclusive bool             `json:"conclusive"`
	Seed       *uint64          `json:"seed"`
	Checks     []checkJSON      `json:"checks"`
	Wards      []wardReportJSON `json:"wards"`
	// Converge is what the command of that name prints.
	Converge any `json:"converge"`
}

type wardReportJSON struct {
	Scenario    scenarios.Ward               `json:"scenario"`
	Passed      bool                         `json:"passed"`
	Conclusive  bool                         `json:"conclusive"`
	Simulations []performance.SimulationJSON `json:"simulations"`
	Solutions   []performance.SolutionJSON   `json:"solutions"`
	Gaps        []gapJSON                    `json:"gaps"`
	AmpleBeds   *ampleBedsJSON               `json:"ample_beds"`
	Notes       []string                     `json:"notes"`
	Warnings    []string                     `json:"warnings"`
}

type ampleBedsJSON struct {
	Beds       int                        `json:"beds"`
	Simulation performance.SimulationJSON `json:"simulation"`
	Solution   performance.SolutionJSON   `json:"solution"`
}

type gapJSON struct {
	Method         analytic.Method       `json:"method"`
	HourlyMethod   analytic.HourlyMethod `json:"hourly_method"`
	FromExact      distancesJSON         `json:"from_exact"`
	FromSimulation distancesJSON         `json:"from_simulation"`
}

type distancesJSON struct {
	Law       resultjson.Number `json:"law"`
	Queue     resultjson.Number `json:"queue"`
	PWait     resultjson.Number `json:"p_wait"`
	WaitHours resultjson.Number `json:"wait_hours"`
	PWaitOver resultjson.Number `json:"p_wait_over"`
}

func newReportJSON(r validate.Report) reportJSON {
	out := reportJSON{
		Version: resultjson.Version, Passed: r.Passed, Conclusive: r.Conclusive, Seed: &r.Seed,
		Checks: checksJSON(r.Checks), Wards: phrase.Mapped(r.Wards, newWardReportJSON),
	}
	if r.Convergence != nil {
		out.Converge = Converge(*r.Convergence).JSON
	}
	return out
}

func newWardReportJSON(r validate.WardReport) wardReportJSON {
	var ample *ampleBedsJSON
	if a := r.AmpleBeds; a != nil {
		ample = &ampleBedsJSON{a.Beds, performance.NewSimulationJSON(a.Simulation), performance.NewSolutionJSON(a.Solution)}
	}
	return wardReportJSON{
		Scenario: r.Ward, Passed: r.Passed, Conclusive: r.Conclusive,
		Simulations: phrase.Mapped(r.Simulations, performance.NewSimulationJSON), Solutions: phrase.Mapped(r.Solutions, performance.NewSolutionJSON),
		Gaps: phrase.Mapped(r.Gaps, func(g validate.Gap) gapJSON {
			return gapJSON{g.Method, g.HourlyMethod, newDistancesJSON(g.FromExact), newDistancesJSON(g.FromSimulation)}
		}),
		AmpleBeds: ample, Notes: append([]string{}, r.Notes...), Warnings: append(append([]string{}, phrase.Caveats(r.Ward)...), r.Warnings...),
	}
}

func newDistancesJSON(d validate.Distances) distancesJSON {
	type n = resultjson.Number
	return distancesJSON{n(d.Law), n(d.Queue), n(d.PWait), n(d.WaitHours), n(d.PWaitOver)}
}
