package canvas

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestWrapKeepsEveryLetterWithinTheWidth(t *testing.T) {
	const width = 100
	style := textStyle(titleSize, Black)
	for _, text := range []string{"A&E <b>East</b>", strings.Repeat("W", 200), strings.Repeat("acute medical ", 12) + "unit", strings.Repeat("病棟", 30)} {
		p := wrap(style, text, width)
		if p.width() > width {
			t.Errorf("%q is %v wide", p.lines, p.width())
		}
		if got, want := strings.ReplaceAll(strings.Join(p.lines, ""), " ", ""), strings.ReplaceAll(text, " ", ""); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSavingListsWhatTheFontLacks(t *testing.T) {
	f := Sheet(2, Figure{Title: "Łódź βρΛ−√ Київ 病"}, Figure{Panels: []Panel{{Series: []Series{{Name: "病棟"}}}}})
	if got, err := f.Save(filepath.Join(t.TempDir(), "f.pdf")); got != "病棟" {
		t.Errorf("got %q and %v, want 病棟", got, err)
	}
}
