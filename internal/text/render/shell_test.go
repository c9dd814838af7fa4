package render

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestAShellReadsTheSameWordsBack(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a POSIX shell")
	}
	words := []string{"ward-66", "", "St Mary's ward.yaml", "A&E <b>East</b>", "$HOME", "*.yaml", "~", "#1", `a\b"c`, "two\nlines", "Łódź"}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", `printf '%s\0' `+ShellCommand(words)).Output()
	if got := strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00"); err != nil || !slices.Equal(got, words) {
		t.Errorf("got %q and error %v, want %q", got, err, words)
	}
}
