package browsertest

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

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// Widths in CSS pixels. Paper is A4 less the pages' margins.
const (
	SmallPhone = 320
	Phone      = 400
	Paper      = 680
	Desk       = 1280
)

const (
	height = 900
	// patience only ends a browser that hangs.
	patience = 3 * time.Minute
)

// Browser is one tab, which notes what its page requests and logs.
type Browser struct {
	t   *testing.T
	ctx context.Context

	mu       sync.Mutex
	address  string
	requests []string
	messages []string
}

// New starts a browser that ends with the test. It skips the test if there is none.
func New(t *testing.T) *Browser {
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
	b := &Browser{t: t, ctx: ctx}
	if err := chromedp.Listen(ctx, b.note); err != nil {
		t.Fatal(err)
	}
	return b
}

func (b *Browser) note(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if e.Request.URL != b.address && !strings.HasPrefix(e.Request.URL, "data:") {
			b.requests = append(b.requests, e.Request.URL)
		}
	case *log.EventEntryAdded:
		b.messages = append(b.messages, e.Entry.Text)
	case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
		b.messages = append(b.messages, fmt.Sprintf("%T", e))
	}
}

// Run does an action, and ends the test if it fails.
func Run[T any](b *Browser, action chromedp.Action[T]) T {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

// Eval is the value of a JavaScript expression on the page.
func Eval[T any](b *Browser, expression string) T {
	b.t.Helper()
	return Run(b, chromedp.Evaluate[T](expression))
}

func call[P, R any](b *Browser, command cdp.Command[P, R], params P) {
	b.t.Helper()
	if _, err := chromedp.Call(b.ctx, command, params); err != nil {
		b.t.Fatal(err)
	}
}

// Open shows a file in a window of that width.
func (b *Browser) Open(path string, width int64) {
	b.t.Helper()
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	b.mu.Lock()
	b.address, b.requests, b.messages = address, nil, nil
	b.mu.Unlock()
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "screen"})
	Run(b, chromedp.EmulateViewport(width, height))
	Run(b, chromedp.Navigate(address))
}

// AsPrinted lays the open page out as on paper.
func (b *Browser) AsPrinted() {
	b.t.Helper()
	Run(b, chromedp.EmulateViewport(Paper, height))
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
}

// PrintedSheets prints the open page, and gives the text of each sheet. It skips the
// test if there is no pdftotext.
func (b *Browser) PrintedSheets() []string {
	b.t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		b.t.Skip("needs pdftotext on the PATH")
	}
	b.AsPrinted()
	pdf, err := chromedp.Call(b.ctx, page.PrintToPDF, page.PrintToPDFParams{})
	if err != nil {
		b.t.Fatal(err)
	}
	text, err := exec.CommandContext(b.ctx, "pdftotext", "-layout", Keep(b.t, "printed.pdf", pdf.Data), "-").Output()
	if err != nil {
		b.t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
}

// WithoutScripts stops the scripts of the pages that are opened after it.
func (b *Browser) WithoutScripts() {
	b.t.Helper()
	call(b, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
}

// Drag presses the mouse on the middle of an element, moves it to a share of the
// element's width, calls held, and lets go.
func (b *Browser) Drag(selector string, share float64, held func()) {
	b.t.Helper()
	box := Eval[struct{ Left, Top, Width, Height float64 }](b, fmt.Sprintf(
		`(e => (e.scrollIntoView({block: "center"}), e.getBoundingClientRect().toJSON()))(document.querySelector(%q))`, selector))
	x, y := box.Left+share*box.Width, box.Top+box.Height/2
	Run(b, chromedp.MouseEvent(chromedp.MousePressed, box.Left+box.Width/2, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	Run(b, chromedp.MouseEvent(chromedp.MouseMoved, x, y, chromedp.ButtonLeft))
	held()
	Run(b, chromedp.MouseEvent(chromedp.MouseReleased, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// Faults lists what no page may do: scroll sideways, load anything, or log anything.
func (b *Browser) Faults() (faults []string) {
	b.t.Helper()
	if over := Eval[float64](b, "document.documentElement.scrollWidth - document.documentElement.clientWidth"); over > 0 {
		faults = append(faults, fmt.Sprintf("runs %v px off the side", over))
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.requests != nil {
		faults = append(faults, fmt.Sprintf("requested %q", b.requests))
	}
	if b.messages != nil {
		faults = append(faults, fmt.Sprintf("logged %q", b.messages))
	}
	return faults
}

// Keep writes a file where `go test -artifacts` leaves it to be looked at.
func Keep(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.ArtifactDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
