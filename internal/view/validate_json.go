package view

import (
	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/resultjson"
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
	Scenario    scenarios.Ward   `json:"scenario"`
	Passed      bool             `json:"passed"`
	Conclusive  bool             `json:"conclusive"`
	Simulations []simulationJSON `json:"simulations"`
	Solutions   []solutionJSON   `json:"solutions"`
	Gaps        []gapJSON        `json:"gaps"`
	AmpleBeds   *ampleBedsJSON   `json:"ample_beds"`
	Notes       []string         `json:"notes"`
	Warnings    []string         `json:"warnings"`
}

type ampleBedsJSON struct {
	Beds       int            `json:"beds"`
	Simulation simulationJSON `json:"simulation"`
	Solution   solutionJSON   `json:"solution"`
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
		Checks: checksJSON(r.Checks), Wards: mapped(r.Wards, newWardReportJSON),
	}
	if r.Convergence != nil {
		out.Converge = Converge(*r.Convergence).JSON
	}
	return out
}

func newWardReportJSON(r validate.WardReport) wardReportJSON {
	var ample *ampleBedsJSON
	if a := r.AmpleBeds; a != nil {
		ample = &ampleBedsJSON{a.Beds, newSimulationJSON(a.Simulation), newSolutionJSON(a.Solution)}
	}
	return wardReportJSON{
		Scenario: r.Ward, Passed: r.Passed, Conclusive: r.Conclusive,
		Simulations: mapped(r.Simulations, newSimulationJSON), Solutions: mapped(r.Solutions, newSolutionJSON),
		Gaps: mapped(r.Gaps, func(g validate.Gap) gapJSON {
			return gapJSON{g.Method, g.HourlyMethod, newDistancesJSON(g.FromExact), newDistancesJSON(g.FromSimulation)}
		}),
		AmpleBeds: ample, Notes: append([]string{}, r.Notes...), Warnings: append(append([]string{}, Caveats(r.Ward)...), r.Warnings...),
	}
}

func newDistancesJSON(d validate.Distances) distancesJSON {
	type n = resultjson.Number
	return distancesJSON{n(d.Law), n(d.Queue), n(d.PWait), n(d.WaitHours), n(d.PWaitOver)}
}
