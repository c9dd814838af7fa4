package planpage

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/wardsim/wardsim/internal/show/browsertest"
)

// shown is what one ward's sliders show.
type shown struct {
	Beds, Demand, Spoken, Verdict string
	Values                        []string
	// Chosen is the place of the marked bar, and Height is its height over the target's.
	Chosen int
	Height float64
}

func look(b *browsertest.Browser, ward int) shown {
	return browsertest.Eval[shown](b, fmt.Sprintf(`(box => {
		const texts = selector => [...box.querySelectorAll(selector)].map(e => e.innerText);
		const edges = selector => box.querySelector(selector).getBoundingClientRect();
		return {
			Beds: texts("label b")[0], Demand: texts("label b")[1], Spoken: box.querySelector("input").ariaValueText,
			Verdict: texts(".verdict")[0], Values: texts(".reading dd"),
			Chosen: [...box.querySelectorAll(".column")].findIndex(c => c.matches(".chosen")),
			Height: edges(".chosen .bar").height / (edges(".chart").bottom - edges(".rule").bottom),
		};
	})(document.querySelector("#ward-%d .sliders"))`, ward))
}

func TestInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	b := browsertest.New(t)
	one := browsertest.Keep(t, "ward.html", []byte(written(t, samplePage(sampleWard("Medical")))))
	groups := browsertest.Keep(t, "groups.html", []byte(written(t, groupedPage())))
	expect := func(how string, want shown) {
		t.Helper()
		const pixel = 0.05 // of the target's height, which is over 20 px
		got := look(b, 0)
		if got.Beds != want.Beds || got.Demand != want.Demand || got.Verdict != want.Verdict || got.Chosen != want.Chosen ||
			!slices.Equal(got.Values, want.Values) || math.Abs(got.Height-want.Height) > pixel {
			t.Errorf("%s: got %+v, want %+v", how, got, want)
		}
	}
	start := shown{"30 (3 more than today)", "as now (4.50 a day)", "", "This meets the target.", []string{"4.0%", "8.0%", "1.2 hours"}, 8, 0.8}

	b.Open(groups, browsertest.Phone)
	expect("at first", start)
	other := look(b, 1)
	browsertest.Run(b, chromedp.Focus(chromedp.CSS("#ward-0-beds")))
	browsertest.Run(b, chromedp.KeyEvent(kb.ArrowLeft+kb.ArrowLeft+kb.Tab+kb.ArrowRight))
	expect("by keyboard", shown{"28 (1 more than today)", "5% more (4.73 a day)", "", "This misses the target: more than 5 in 100 patients wait more than 6 hours for a bed.", []string{"16%", "32%", "4.8 hours"}, 6, 3.2})
	b.Drag("#ward-0-demand", 0, func() {
		expect("while dragging", shown{"28 (1 more than today)", "10% fewer (4.05 a day)", "", "This meets the target.", []string{"2.0%", "4.0%", "36 minutes"}, 6, 0.4})
	})
	b.Drag("#ward-0-demand", 1, func() {})
	b.Drag("#ward-0-beds", 0, func() {})
	if got := look(b, 0); !strings.Contains(got.Verdict, "keep growing") || got.Values[0] != "–" || got.Spoken != "22 (5 fewer than today)" {
		t.Errorf("an unstable cell shows %+v", got)
	}
	if got := look(b, 1); got.Beds != other.Beds || got.Demand != other.Demand {
		t.Errorf("another ward's sliders moved to %+v", got)
	}
	if got := browsertest.Eval[[]string](b, `[...document.querySelectorAll("#ward-0 h1, .groups a")].map(e => e.innerText)`); got[0] != markup || got[2] != markup {
		t.Errorf("the name is shown as %q", got)
	}

	for name, path := range map[string]string{"ward": one, "groups": groups} {
		for _, width := range []int64{browsertest.SmallPhone, browsertest.Desk} {
			if b.Open(path, width); b.Faults() != nil {
				t.Errorf("%s at %d px: %q", name, width, b.Faults())
			}
		}
		if b.AsPrinted(); b.Faults() != nil || visible(b, "input") || !visible(b, ".lookup") {
			t.Errorf("%s in print: faults %q; it must have the table and no sliders", name, b.Faults())
		}
	}

	b.Open(groups, browsertest.Desk)
	if broken := browsertest.Eval[int](b, `[...document.querySelectorAll("a")].filter(a => !document.querySelector(a.hash)).length`); broken > 0 || !visible(b, "#ward-1 header a") {
		t.Errorf("%d links lead nowhere, or there is none back", broken)
	}
	sheets := b.PrintedSheets()
	for i, sheet := range sheets[1:] {
		title, _, _ := strings.Cut(sheets[0], "\n") // the overview may go on to a second sheet
		if !strings.HasPrefix(sheet, "A&E") && !strings.HasPrefix(sheet, "Care of the elderly") && !strings.HasPrefix(sheet, title) || title == "" || len(sheets) < 5 {
			t.Errorf("sheet %d of %d does not begin with a name:\n%s", i+2, len(sheets), sheet)
		}
	}

	b.WithoutScripts()
	b.Open(one, browsertest.SmallPhone)
	expect("without scripts", start)
	if b.Faults() != nil || visible(b, "input") || !visible(b, ".lookup") {
		t.Errorf("without scripts: faults %q; it must have the table and no sliders", b.Faults())
	}
}

func visible(b *browsertest.Browser, selector string) bool {
	return browsertest.Eval[bool](b, fmt.Sprintf("document.querySelector(%q).checkVisibility()", selector))
}
