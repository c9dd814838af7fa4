package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(text string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, writeErr := io.WriteString(w, text)
		return errors.Join(writeErr, err)
	}
}

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.txt")
	if err := errors.Join(Check(path), Write(path, writing("old", nil))); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, writing(strings.Repeat("new", 1<<16), io.ErrUnexpectedEOF)); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	data, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(data) != "old" || len(entries) != 1 {
		t.Errorf("the folder has %v, and the file %.9q", entries, data)
	}
}

func TestALinkIsFollowedAndAPrivateFileStaysPrivate(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip("no links here:", err)
	}
	if err := Write(link, writing("new", nil)); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(target); err != nil || info.Size() != 3 || info.Mode().Perm() != 0o600 {
		t.Errorf("got %+v, %v", info, err)
	}
}

func TestErrorsNameTheUsersFile(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "absent", "out.txt"), ""} {
		for _, err := range []error{Check(path), Write(path, writing("x", nil))} {
			if err == nil || !strings.HasPrefix(err.Error(), path+": cannot write") || strings.Contains(err.Error(), TempPrefix) {
				t.Errorf("%q: got %v", path, err)
			}
		}
	}
}

func TestAFileKeepsAModeThatTheUmaskWouldCut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shared")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Chmod(path, 0o776), Write(path, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o776 {
		t.Errorf("got %+v, %v", info, err)
	}
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "locked")
	if err := os.WriteFile(path, []byte("old"), 0o444); err != nil {
		t.Fatal(err)
	}
	err := Write(path, writing("new", nil))
	if data, _ := os.ReadFile(path); !errors.Is(err, errReadOnly) || string(data) != "old" {
		t.Errorf("got %q and %v", data, err)
	}
}

func TestADanglingLinkIsFollowedAndACircleIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("in", 0o700), os.Symlink("../target", "in/link"), os.Symlink("circle", "circle")); err != nil {
		t.Skip("no links here:", err)
	}
	if !Same("in/link", "target") || Same("in/link", "in/target") {
		t.Error("the link is not taken for its target")
	}
	err := Write("in/link", writing("new", nil))
	if data, _ := os.ReadFile("target"); err != nil || string(data) != "new" {
		t.Errorf("got %q and %v", data, err)
	}
	if err := Write("circle", writing("new", nil)); err == nil || !strings.Contains(err.Error(), "circle") {
		t.Errorf("got %v", err)
	}
}
