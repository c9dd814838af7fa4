package main

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/wardsim/wardsim/internal/show/browsertest"
)

// plannedCell is an entry of the grid in plan's JSON.
type plannedCell struct {
	Beds      int
	Demand    float64
	Status    string
	Meets     bool
	PWaitOver float64 `json:"p_wait_over"`
}

// expectCell holds what the page's sliders show against a cell of the JSON.
func expectCell(t *testing.T, b *browsertest.Browser, want plannedCell) {
	t.Helper()
	texts := browsertest.Eval[[]string](b, `[...document.querySelectorAll("label b, .verdict, .reading dd")].map(e => e.innerText)`)
	var beds int
	var change, percent float64
	var direction string
	_, _ = fmt.Sscan(texts[0], &beds)
	_, _ = fmt.Sscanf(texts[1], "%f%% %s", &change, &direction) // "as now" leaves 0
	if direction == "fewer" {
		change = -change
	}
	right := beds == want.Beds && math.Round(100*want.Demand) == 100+change && strings.Contains(texts[2], "meets") == want.Meets
	_, _ = fmt.Sscanf(texts[3], "%f%%", &percent) // "under 0.1%" leaves 0
	rounding := 0.1
	if percent >= 10 {
		rounding = 0.5
	}
	switch want.Status {
	case "overloaded":
		right = right && strings.Contains(texts[2], "keep growing")
	case "ok":
		right = right && math.Abs(percent-100*want.PWaitOver) <= rounding
	}
	if !right {
		t.Errorf("the page shows %q for %+v", texts, want)
	}
}

func TestThePlansPageShowsTheNumbersOfItsJSON(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	const name = `A&E <b>East</b> </script>`
	b, dir := browsertest.New(t), t.TempDir()
	scenario, page := filepath.Join(dir, "ward.yaml"), filepath.Join(dir, "plan.html")
	writeText(t, scenario, fmt.Sprintf("{name: %q, caveats: [%[1]q], beds: 12, arrivals_per_day: 2.5, mean_los_days: 4}", name))
	var out, warnings strings.Builder
	if status := run(t.Context(), []string{"plan", scenario, "--out", page, "--format", "json"}, &out, &warnings); status != statusDone {
		t.Fatalf("status %d\n%s", status, &warnings)
	}
	var plan struct {
		Beds int
		Grid []plannedCell
	}
	if err := json.Unmarshal([]byte(out.String()), &plan); err != nil || len(plan.Grid) == 0 {
		t.Fatalf("%v in %s", err, &out)
	}

	b.Open(page, browsertest.Phone)
	texts := browsertest.Eval[[]string](b, `["h1 bdi", ".doubts p", ".headline"].map(s => document.querySelector(s).innerText)`)
	if texts[0] != name || texts[1] != name || !strings.Contains(texts[2], fmt.Sprintf("needs %d beds", plan.Beds)) {
		t.Errorf("the page has %q, and the JSON %d beds", texts, plan.Beds)
	}
	b.Drag("#ward-0-beds", 1, func() {})
	b.Drag("#ward-0-demand", 1, func() { expectCell(t, b, plan.Grid[len(plan.Grid)-1]) })

	// The keyboard walks through every cell, in the JSON's order: by demand, then by beds.
	browsertest.Run(b, chromedp.KeyEvent(kb.Home))
	for i, cell := range plan.Grid {
		if i > 0 && cell.Demand == plan.Grid[i-1].Demand {
			browsertest.Run(b, chromedp.KeyEvent(kb.ArrowRight))
		} else {
			if i > 0 {
				browsertest.Run(b, chromedp.KeyEvent(kb.Tab+kb.ArrowRight))
			}
			browsertest.Run(b, chromedp.Focus(chromedp.CSS("#ward-0-beds")))
			browsertest.Run(b, chromedp.KeyEvent(kb.Home))
		}
		expectCell(t, b, cell)
	}
	if faults := b.Faults(); faults != nil {
		t.Errorf("the page %q", faults)
	}
}
