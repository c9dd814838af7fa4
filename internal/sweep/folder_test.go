package sweep

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

func sweptFolder(t *testing.T, text string) folder {
	t.Helper()
	f, err := newFolder(t.TempDir(), mustParse(t, text))
	must(t, err)
	mustRun(t, f.grid, f.dir, Settings{})
	return f
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func edit(t *testing.T, path, from, to string) {
	t.Helper()
	must(t, os.WriteFile(path, bytes.ReplaceAll(read(t, path), []byte(from), []byte(to)), 0o666))
}

func TestADamagedCellIsNamedAndComputedAgain(t *testing.T) {
	f, other := sweptFolder(t, smallGrid), sweptFolder(t, smallGrid+"seed: 2")
	path := f.cellPath(3)
	good := read(t, path)
	for name, data := range map[string][]byte{
		"empty":            nil,
		"cut short":        good[:len(good)/2],
		"zeros":            make([]byte, len(good)),
		"other JSON":       []byte("{}"),
		"with a tail":      append(slices.Clone(good), "{}"...),
		"a changed number": bytes.Replace(good, []byte(`"mean": `), []byte(`"mean": 1`), 1),
		"another version":  bytes.Replace(good, []byte(`"version": 1`), []byte(`"version": 3`), 1),
		"another cell's":   read(t, f.cellPath(4)),
		"another grid's":   read(t, other.cellPath(3)),
	} {
		must(t, os.WriteFile(path, data, 0o666))
		study := mustMerge(t, f.dir)
		if !slices.Equal(study.Missing, []int{3}) || !strings.Contains(strings.Join(study.Warnings, ""), path) {
			t.Errorf("%s: merge misses %v and warns %q", name, study.Missing, study.Warnings)
		}
		warned := ""
		s := mustRun(t, f.grid, f.dir, Settings{Warn: func(text string) { warned += text }})
		if s.Damaged != 1 || s.Computed != 1 || !strings.Contains(warned, path) || !bytes.Equal(read(t, path), good) {
			t.Errorf("%s: sweep did %+v and warned %q", name, s, warned)
		}
	}
}

func TestNoFlippedBitChangesAResult(t *testing.T) {
	f := sweptFolder(t, "scenario: flat.yaml\nmethods: exact\nhourly: none")
	good := read(t, f.cellPath(1))
	want, err := f.load(1)
	must(t, err)
	for i := range good {
		flipped := slices.Clone(good)
		flipped[i] ^= 1 << (i % 7)
		must(t, os.WriteFile(f.cellPath(1), flipped, 0o666))
		if got, err := f.load(1); err == nil && fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("with byte %d changed, read %v", i, got)
		}
	}
}

func TestLineEndsAndStrayFilesDoNoHarm(t *testing.T) {
	f := sweptFolder(t, smallGrid)
	edit(t, f.cellPath(3), "\n", "\r\n")
	must(t, os.WriteFile(filepath.Join(f.cellsDir(), safefile.TempPrefix+"left"), []byte(`{"vers`), 0o666))
	must(t, os.Mkdir(filepath.Join(f.dir, "cells-to-check"), 0o777))
	if s := mustRun(t, f.grid, f.dir, Settings{}); s.Computed != 0 {
		t.Errorf("got %+v", s)
	}
	wantSame(t, f.grid, f.dir)
}

func TestADamagedManifestIsMended(t *testing.T) {
	f := sweptFolder(t, smallGrid)
	edit(t, filepath.Join(f.dir, manifestName), "2000", "3000")
	_, err := Merge(t.Context(), f.dir, nil)
	wantError(t, err, manifestName+" is damaged")
	_, err = Run(t.Context(), mustParse(t, smallGrid+"seed: 2"), f.dir, Settings{})
	wantError(t, err, "another grid")

	warned := ""
	if s := mustRun(t, f.grid, f.dir, Settings{Warn: func(text string) { warned += text }}); s.Computed != 0 || !strings.Contains(warned, manifestName) {
		t.Errorf("sweep did %+v and warned %q", s, warned)
	}
	wantSame(t, f.grid, f.dir)
}

func TestAnotherGridIsRefused(t *testing.T) {
	f := sweptFolder(t, smallGrid)
	for key, change := range map[string][2]string{
		keyScenario: {"flat", "busier"}, keyVary: {"16", "17"}, keyMethods: {"formula", "counts"}, keyHourly: {"none", "normal"},
		keyDays: {"2000", "2001"}, keySeed: {"hourly", "seed: 0\nhourly"}, keyWaitThreshold: {"hourly", keyWaitThreshold + ": 4\nhourly"},
	} {
		_, err := Run(t.Context(), mustParse(t, strings.Replace(smallGrid, change[0], change[1], 1)), f.dir, Settings{})
		wantError(t, err, "another grid (it differs in "+key+")")
	}
	if s := mustRun(t, mustParse(t, strings.Replace(smallGrid, "flat", "renamed", 1)), f.dir, Settings{}); s.Computed != 0 {
		t.Errorf("a renamed scenario gave %+v", s)
	}
	wantSame(t, f.grid, f.dir)
}

func TestOfRivalGridsAtMostOneGetsTheFolder(t *testing.T) {
	grids := []Grid{mustParse(t, smallGrid), mustParse(t, smallGrid+"seed: 2")}
	for range 50 {
		dir, errs := t.TempDir(), make([]error, len(grids))
		var group sync.WaitGroup
		for i, g := range grids {
			f, err := newFolder(dir, g)
			must(t, err)
			group.Go(func() { errs[i] = f.claim(func(string) {}) })
		}
		group.Wait()
		if errs[0] == nil && errs[1] == nil {
			t.Fatal("both grids claimed the folder")
		}
	}
}

func TestALaterFormatIsLeftAlone(t *testing.T) {
	f := sweptFolder(t, smallGrid)
	edit(t, filepath.Join(f.dir, manifestName), `"version": 1`, `"version": 2`)
	_, err := Run(t.Context(), f.grid, f.dir, Settings{})
	wantError(t, err, "has format version 2")
	_, err = Merge(t.Context(), f.dir, nil)
	wantError(t, err, "has format version 2")
}

// testdata/version1 was written by the first wardsim. Never make it again: it
// stands for the folders that users have.
func TestVersion1Opens(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1/results")))
	study := mustMerge(t, dir)
	if len(study.Rows) != 4 || len(study.Missing) != 0 || len(study.Warnings) != 0 {
		t.Fatalf("got %+v", study)
	}
	if r := study.Rows[0]; r.Ward.Beds != 12 || r.Method != "exact" || !strings.Contains(r.Reason, "or more are needed") {
		t.Errorf("the first row is %+v", r)
	}
	if r := study.Rows[3]; r.Ward.Beds != 18 || r.Method != "coin-toss" || r.Days != 1000 || r.Seed != 210046494988143 ||
		r.Value.Of(measure.WaitHours) != 36.21698196156522 || r.HalfWidth.Of(measure.Mean) != 2.2178502207335655 || r.Distance != 0.11073942459704411 {
		t.Errorf("the last row is %#v", r)
	}
	if refused, computed := study.Rows[0].Value.Of(measure.PElsewhere), study.Rows[3].Value.Of(measure.PElsewhere); !math.IsNaN(refused) || computed != 0 {
		t.Errorf("the share placed elsewhere is %v where there are no values, and %v where there are", refused, computed)
	}
	g, err := LoadGrid("testdata/version1/grid.yaml", findTestWard)
	must(t, err)
	if s := mustRun(t, g, dir, Settings{}); s.Kept != 2 {
		t.Errorf("its grid does not resume it: %+v", s)
	}
}
