package sweep

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/wardsim/wardsim/internal/base/safefile"
)

const (
	// manifestName is the file that holds the Grid, so that a merge needs nothing
	// but the folder.
	manifestName = "wardsim-sweep.json"
	// cellsPrefix and the grid's id name the subfolder of cells. So two grids can
	// never overwrite each other's cells, and a folder shows whose it is even
	// when its manifest is lost.
	cellsPrefix = "cells-"
)

var cellsPattern = regexp.MustCompile(fmt.Sprintf("^%s[0-9a-f]{%d}$", cellsPrefix, idDigits))

// folder is where one grid's results are kept.
type folder struct {
	dir  string
	grid Grid
	id   string
}

// record is the content of a cell's file.
type record struct {
	Grid    string   `json:"grid"`
	Cell    int      `json:"cell"`
	Program string   `json:"program"` // the wardsim that computed it
	Results []Result `json:"results"`
}

func newFolder(dir string, g Grid) (folder, error) {
	if dir == "" {
		return folder{}, errors.New("the name of the folder for the results is empty; give one")
	}
	id, err := g.id()
	return folder{dir: dir, grid: g, id: id}, err
}

// openFolder opens a folder by its manifest.
func openFolder(dir string) (folder, error) {
	g, err := readManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return folder{}, fmt.Errorf("%s: there is no sweep here (%s is missing); name the folder that was given to sweep --out", dir, manifestName)
	}
	if _, damaged := errors.AsType[*damageError](err); damaged {
		return folder{}, fmt.Errorf("%w; run the same sweep command again, which mends it and keeps the cells", err)
	}
	if err != nil {
		return folder{}, err
	}
	return newFolder(dir, g)
}

func readManifest(dir string) (Grid, error) {
	path := filepath.Join(dir, manifestName)
	g, err := readSealed[Grid](path)
	if _, unknown := errors.AsType[*versionError](err); unknown {
		return Grid{}, fmt.Errorf("%w; use the wardsim that wrote it, or a later one", err)
	}
	if err == nil && (g.Vary.size() > MaxCells || len(g.Methods) == 0) {
		return Grid{}, &damageError{path, "it holds no grid"}
	}
	return g, err
}

func (f folder) cellsDir() string { return filepath.Join(f.dir, cellsPrefix+f.id) }

func (f folder) cellPath(number int) string {
	return filepath.Join(f.cellsDir(), fmt.Sprintf("%06d.json", number))
}

// inspect changes nothing. It refuses a folder that is not this grid's to use,
// and otherwise says what is amiss with the manifest, if anything.
func (f folder) inspect() (manifestFault, refusal error) {
	if info, err := os.Stat(f.dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s: this is a file; name a folder for the results", f.dir)
	}
	theirs, err := readManifest(f.dir)
	_, damaged := errors.AsType[*damageError](err)
	switch {
	case err == nil:
		if id, _ := theirs.id(); id != f.id { // it came from JSON, so it goes back
			return nil, f.foreign(" (" + difference(theirs, f.grid) + ")")
		}
	case !damaged && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	return err, f.checkAlone()
}

// checkAlone refuses a folder in which another grid has cells.
func (f folder) checkAlone() error {
	entries, err := os.ReadDir(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; name a folder that you may read and write", err)
	}
	for _, entry := range entries {
		if cellsPattern.MatchString(entry.Name()) && entry.Name() != cellsPrefix+f.id {
			return f.foreign(" (in " + entry.Name() + ")")
		}
	}
	return nil
}

func (f folder) foreign(detail string) error {
	return fmt.Errorf("%s: the folder holds the results of another grid%s; name a new folder for this grid", f.dir, detail)
}

// difference names the first key in which two unequal grids differ.
func difference(a, b Grid) string {
	key := keyScenario
	switch {
	case !a.Vary.equal(b.Vary):
		key = keyVary
	case !slices.Equal(a.Methods, b.Methods):
		key = keyMethods
	case a.Hourly != b.Hourly:
		key = keyHourly
	case a.Days != b.Days:
		key = keyDays
	case a.Seed != b.Seed:
		key = keySeed
	case a.WaitThresholdHours != b.WaitThresholdHours:
		key = keyWaitThreshold
	}
	return "it differs in " + key
}

// claim makes the folder this grid's, and mends its manifest. Each process makes
// its subfolder before it looks for a rival's, so of two grids that start at the
// same moment at most one goes on.
func (f folder) claim(warn func(string)) error {
	fault, err := f.inspect()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(f.cellsDir(), 0o777); err != nil {
		return fmt.Errorf("%w; name a folder that is writable and has room", err)
	}
	if err := f.checkAlone(); err != nil {
		_ = os.Remove(f.cellsDir()) // only if it is empty
		return err
	}
	if fault == nil {
		return nil
	}
	if !errors.Is(fault, fs.ErrNotExist) {
		warn(fmt.Sprintf("%v; it is written again", fault))
	}
	return writeSealed(filepath.Join(f.dir, manifestName), f.grid)
}

// checkWritable finds a read-only folder before the first cell's work is spent.
func (f folder) checkWritable(number int) error { return safefile.Check(f.cellPath(number)) }

// load returns an error that matches fs.ErrNotExist for a cell that is not saved
// yet. Any other error means a file that is of no use.
func (f folder) load(number int) (record, error) {
	path := f.cellPath(number)
	r, err := readSealed[record](path)
	if err == nil && (r.Grid != f.id || r.Cell != number || len(r.Results) != len(f.grid.Methods)) {
		return record{}, &damageError{path, "it belongs to another cell or grid"}
	}
	for _, result := range r.Results {
		result.Value.fillAdded()
	}
	return r, err
}

func (f folder) save(number int, program string, results []Result) error {
	return writeSealed(f.cellPath(number), record{Grid: f.id, Cell: number, Program: program, Results: results})
}
