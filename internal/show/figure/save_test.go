package figure

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

// saved writes the figure where `go test -artifacts` keeps it to be looked at.
func saved(t *testing.T, f canvas.Figure, name string) (path string, data []byte) {
	t.Helper()
	path = filepath.Join(t.ArtifactDir(), name)
	if _, err := f.Save(path); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, data
}

func TestTheEndingSetsTheFormatAndTheBytesRepeat(t *testing.T) {
	t.Parallel()
	f := referenceWard(t, "ward-66").midnight()
	for name, start := range map[string]string{"f.png": "\x89PNG", "f.SVG": "<?xml", "f.Pdf": "%PDF-"} {
		_, first := saved(t, f, name)
		if !bytes.HasPrefix(first, []byte(start)) {
			t.Errorf("%s starts with %q, want %q", name, first[:8], start)
		}
		if _, second := saved(t, f, name); !bytes.Equal(first, second) {
			t.Errorf("%s differs from one save to the next", name)
		}
	}
}

func TestBadPathsAreRefused(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, want := range map[string]string{"f.jpg": ".png, .svg or .pdf", "png": ".png, .svg or .pdf", "missing/f.png": "cannot write"} {
		path := filepath.Join(dir, name)
		_, saving := canvas.Figure{}.Save(path)
		for _, err := range []error{cmp.Or(canvas.CheckEnding(path), safefile.Check(path)), saving} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", name, err, want)
			}
		}
	}
	if err := canvas.CheckEnding(filepath.Join(dir, "f.png")); err != nil {
		t.Error(err)
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}

func TestPNGIsAColumnWideAt300DPI(t *testing.T) {
	t.Parallel()
	_, data := saved(t, referenceWard(t, "ward-18").midnight(), "f.png")
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := picture.Bounds().Dx(), 1050; got != want {
		t.Errorf("got width %d, want %d", got, want)
	}
	if !bytes.Contains(data, []byte("pHYs\x00\x00\x2e\x23")) { // 11,811 pixels a metre
		t.Error("the file does not give its resolution")
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{oddName: oddName, `"]]><!-- 病棟`: `"]]><!-- 病棟`, "a\uffffb": "a□b"} {
		w := referenceWard(t, "ward-18")
		w.Name = name
		_, file := saved(t, w.midnight(), "f.svg")
		inline := new(canvas.Inliner).SVG(w.midnight())
		for _, svg := range []string{string(file), inline} {
			if texts := xmlTexts(t, svg); !slices.Contains(texts, want) {
				t.Errorf("no text is %q", want)
			}
		}
	}
}

func xmlTexts(t *testing.T, document string) (texts []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestPDFKeepsGreekAndNames(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("needs pdftotext, from poppler-utils")
	}
	w := referenceWard(t, "ward-66")
	w.Name = oddName + ` (Łódź\Київ) 😀`
	path, _ := saved(t, w.midnight(), "f.pdf")
	text, err := exec.CommandContext(t.Context(), "pdftotext", path, "-").CombinedOutput()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{oddName + ` (Łódź\Київ) □`, "Λ = 11.37", "ρ = 0.913", "−0.00"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}
