package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

const (
	phoneWidth, deskWidth = 400, 1280
	// paperWidth is A4 less the page's margins, in CSS pixels.
	paperWidth = 680
	// smallestType is the least size of type, in CSS pixels, that counts as legible.
	smallestType = 9
	// patience only ends a browser that hangs.
	patience = 3 * time.Minute
)

// browser is a headless Chromium that notes what a page requests and logs.
type browser struct {
	mu       sync.Mutex
	requests []string
	messages []string
}

func newBrowser(t *testing.T) (context.Context, *browser) {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("needs chromium on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium refuses root otherwise
	}
	ctx, stopClock := context.WithTimeout(context.WithoutCancel(t.Context()), patience)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); stopBrowser(); stopClock() })
	b := &browser{}
	if err := chromedp.Listen(ctx, b.note); err != nil {
		t.Fatal(err)
	}
	return ctx, b
}

func (b *browser) note(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		b.requests = append(b.requests, e.Request.URL)
	case *log.EventEntryAdded:
		b.messages = append(b.messages, e.Entry.Text)
	case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
		b.messages = append(b.messages, fmt.Sprintf("%T", e))
	}
}

func run[T any](ctx context.Context, t *testing.T, action chromedp.Action[T]) T {
	t.Helper()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// keep writes a file where `go test -artifacts` leaves it to be looked at.
func keep(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.ArtifactDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// seen is what the browser made of a page.
type seen struct {
	Overflow, SmallestType float64
	Drawn, NamedInFigures  int
	Headings               []string
	// Requests leaves out the page itself.
	Requests, Messages []string
}

// A figure is drawn if it has a size, a description and many paths, and all of its
// text lies within it.
const inspect = `(() => {
	const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
	const figures = [...document.querySelectorAll("figure svg")], texts = svg => [...svg.querySelectorAll("text")];
	return {
		Overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
		SmallestType: Math.min(99, ...figures.flatMap(texts).map(t =>
			parseFloat(getComputedStyle(t).fontSize) * Math.hypot(t.getScreenCTM().a, t.getScreenCTM().b))),
		Drawn: figures.filter(svg => svg.clientWidth > 300 && svg.clientHeight > 200 && svg.ariaLabel &&
			svg.querySelectorAll("path").length > 10 &&
			texts(svg).every(t => within(t.getBoundingClientRect(), svg.getBoundingClientRect()))).length,
		NamedInFigures: figures.filter(svg => texts(svg)[0]?.textContent == %q).length,
		Headings: [...document.querySelectorAll("h2")].map(h => h.innerText),
	};
})()`

func (b *browser) open(ctx context.Context, t *testing.T, path string, width int64) seen {
	t.Helper()
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	run(ctx, t, chromedp.EmulateViewport(width, 900))
	run(ctx, t, chromedp.Navigate(address))
	s := run(ctx, t, chromedp.Evaluate[seen](fmt.Sprintf(inspect, oddName)))
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, request := range b.requests {
		if request != address && !strings.HasPrefix(request, "data:") {
			s.Requests = append(s.Requests, request)
		}
	}
	s.Messages, b.requests, b.messages = b.messages, nil, nil
	return s
}

func TestInABrowser(t *testing.T) {
	ctx, b := newBrowser(t)
	p := samplePage(t)
	page := written(t, p)
	path := keep(t, "report.html", []byte(page))
	figures := strings.Count(page, "<figure>")

	for _, width := range []int64{phoneWidth, deskWidth} {
		s := b.open(ctx, t, path, width)
		if s.Overflow > 0 || s.Requests != nil || s.Messages != nil {
			t.Errorf("at %d px: scrolls %v px sideways, requested %q, logged %q", width, s.Overflow, s.Requests, s.Messages)
		}
		if s.Drawn != figures || s.SmallestType < smallestType {
			t.Errorf("at %d px: %d of %d figures are drawn, with type down to %.1f px", width, s.Drawn, figures, s.SmallestType)
		}
		if s.Headings[1] != oddName || s.NamedInFigures != len(p.Wards[0].Figures) {
			t.Errorf("at %d px: the name is %q in its heading, and right in %d figures", width, s.Headings[1], s.NamedInFigures)
		}
	}

	run(ctx, t, chromedp.EmulateViewport(paperWidth, 900))
	if _, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		t.Fatal(err)
	}
	if s := run(ctx, t, chromedp.Evaluate[seen](fmt.Sprintf(inspect, oddName))); s.Overflow > 0 {
		t.Errorf("in print, %v px run off the paper", s.Overflow)
	}

	// The same probes must find each fault in a page that has it.
	const faulty = `<div style="width:500px">wide</div><img src="absent.png"><figure><svg></svg></figure><script>console.error(1)</script>`
	s := b.open(ctx, t, keep(t, "faulty.html", []byte("<!DOCTYPE html>"+faulty)), phoneWidth)
	if s.Overflow <= 0 || s.Requests == nil || s.Messages == nil || s.Drawn > 0 {
		t.Errorf("a faulty page was seen as %+v", s)
	}
}
