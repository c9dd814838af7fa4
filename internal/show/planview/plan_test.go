package planview

import (
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/planning/plan"
)

func TestAReplayThatDisagreesGetsItsReason(t *testing.T) {
	full := &fit.Result{Evidence: fit.Evidence{Crowding: &demand.Crowding{Ceiling: 30, Full: 0.46}}}
	for _, c := range []struct {
		replay int
		gap    plan.Gap
		want   string
	}{
		{30, plan.MissedWaits, "full at 46% of midnights"},
		{30, plan.LowerPeaks, "peaks were lower"},
		{41, plan.WithinRange, "within the range"},
		{50, plan.BusySpells, "larger number is the safer"},
	} {
		a := plan.Advice{Beds: 36, Low: 33, High: 42, Fit: full, Replay: &plan.Opinion{Beds: c.replay, Gap: c.gap}}
		if got := strings.Join(adviceAnswer(a, PlanRun{}), " "); !strings.Contains(got, "does not agree") || !strings.Contains(got, c.want) {
			t.Errorf("a replay of %d beds: %s", c.replay, got)
		}
	}
}

func TestAFullWardNeverGetsOneNumber(t *testing.T) {
	a := plan.Advice{CapacityBound: true, Beds: 53, Low: 36, High: 64, Replay: &plan.Opinion{Beds: 36}}
	answer := adviceAnswer(a, PlanRun{})
	if all := strings.Join(answer, " "); !strings.Contains(answer[0], "supply and not demand") || strings.Contains(all, "53") ||
		!strings.Contains(all, "at least 36 beds") || !strings.Contains(all, "64") || !strings.Contains(all, "To settle it") {
		t.Error(all)
	}
	for _, cell := range groupCells("C", a) {
		if cell.String() == "53" {
			t.Error("its row has the point estimate")
		}
	}
}
