package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/show/browsertest"
)

// smallestType is the least size of type, in CSS pixels, that counts as legible.
const smallestType = 9

// seen is what the browser made of a page.
type seen struct {
	SmallestType          float64
	Drawn, NamedInFigures int
	Headings              []string
}

// A figure is drawn if it has a size, a description and many paths, and all of its
// text lies within it.
const inspect = `(() => {
	const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
	const figures = [...document.querySelectorAll("figure svg")], texts = svg => [...svg.querySelectorAll("text")];
	return {
		SmallestType: Math.min(99, ...figures.flatMap(texts).map(t =>
			parseFloat(getComputedStyle(t).fontSize) * Math.hypot(t.getScreenCTM().a, t.getScreenCTM().b))),
		Drawn: figures.filter(svg => svg.clientWidth > 300 && svg.clientHeight > 200 && svg.ariaLabel &&
			svg.querySelectorAll("path").length > 10 &&
			texts(svg).every(t => within(t.getBoundingClientRect(), svg.getBoundingClientRect()))).length,
		NamedInFigures: figures.filter(svg => texts(svg)[0]?.textContent == %q).length,
		Headings: [...document.querySelectorAll("h2")].map(h => h.innerText),
	};
})()`

func look(b *browsertest.Browser) seen {
	return browsertest.Eval[seen](b, fmt.Sprintf(inspect, oddName))
}

func TestInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	b := browsertest.New(t)
	p := samplePage(t)
	page := written(t, p)
	path := browsertest.Keep(t, "report.html", []byte(page))
	figures := strings.Count(page, "<figure>")

	for _, width := range []int64{browsertest.Phone, browsertest.Desk} {
		b.Open(path, width)
		if faults := b.Faults(); faults != nil {
			t.Errorf("at %d px: %q", width, faults)
		}
		s := look(b)
		if s.Drawn != figures || s.SmallestType < smallestType {
			t.Errorf("at %d px: %d of %d figures are drawn, with type down to %.1f px", width, s.Drawn, figures, s.SmallestType)
		}
		if s.Headings[1] != oddName || s.NamedInFigures != len(p.Wards[0].Figures) {
			t.Errorf("at %d px: the name is %q in its heading, and right in %d figures", width, s.Headings[1], s.NamedInFigures)
		}
	}
	if b.AsPrinted(); b.Faults() != nil {
		t.Errorf("in print: %q", b.Faults())
	}

	// The same probes must find each fault in a page that has it.
	const faulty = `<div style="width:500px">wide</div><img src="absent.png"><figure><svg></svg></figure><script>console.error(1)</script>`
	b.Open(browsertest.Keep(t, "faulty.html", []byte("<!DOCTYPE html>"+faulty)), browsertest.Phone)
	if s, faults := look(b), b.Faults(); len(faults) != 3 || s.Drawn > 0 {
		t.Errorf("a faulty page was seen as %+v, with faults %q", s, faults)
	}
}
