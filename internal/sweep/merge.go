package sweep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/text/spelling"
)

// Row is one method's result for one cell.
type Row struct {
	Cell
	Result
}

// Study is what a folder holds.
type Study struct {
	Grid Grid
	// Rows are in the order of the cells, and of the methods within each.
	Rows []Row
	// Missing has the numbers of the cells that have no rows, damaged ones too.
	Missing []int
	// Warnings name each damaged file, and tell of cells from different wardsims.
	Warnings []string
}

// Merge reads all the cells that dir holds. It changes nothing, so it may run
// beside a sweep. progress may be nil.
func Merge(ctx context.Context, dir string, progress func(done float64)) (Study, error) {
	f, err := openFolder(dir)
	if err != nil {
		return Study{}, err
	}
	study := Study{Grid: f.grid}
	programs := map[string]bool{}
	for number := 1; number <= f.grid.Size(); number++ {
		if err := ctx.Err(); err != nil {
			return Study{}, err
		}
		if progress != nil {
			progress(float64(number) / float64(f.grid.Size()))
		}
		r, err := f.load(number)
		if err != nil {
			study.Missing = append(study.Missing, number)
			if !errors.Is(err, fs.ErrNotExist) {
				study.Warnings = append(study.Warnings, err.Error())
			}
			continue
		}
		programs[r.Program] = true
		cell := f.grid.cell(number)
		for _, result := range r.Results {
			study.Rows = append(study.Rows, Row{cell, result})
		}
	}
	if len(programs) > 1 {
		study.Warnings = append(study.Warnings, fmt.Sprintf(
			"the cells come from different builds of wardsim, %q, whose digits may differ; sweep into a new folder for the results of one",
			slices.Sorted(maps.Keys(programs))))
	}
	return study, nil
}

// The most that [Study.Gaps] spells out.
const (
	mostRanges = 50
	mostCells  = 10
)

// Gaps says which cells are missing: all by number, and on the lines below that
// the first few by their values. It is empty for a complete study.
func (s Study) Gaps() string {
	if len(s.Missing) == 0 {
		return ""
	}
	lines := []string{fmt.Sprintf("the sweep is incomplete, with %d of %d cells missing: %s", len(s.Missing), s.Grid.Size(), ranges(s.Missing))}
	lines = append(lines, spelling.FirstFew(s.Missing, mostCells, func(number int) string { return s.Grid.cell(number).String() })...)
	return strings.Join(lines, "\n  ")
}

// ranges writes rising numbers as in "1-3, 7".
func ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		if len(parts) == mostRanges {
			return strings.Join(parts, ", ") + ", ..."
		}
		run := 1
		for run < len(numbers) && numbers[run] == numbers[0]+run {
			run++
		}
		part := fmt.Sprint(numbers[0])
		if run > 1 {
			part += fmt.Sprint("-", numbers[run-1])
		}
		parts, numbers = append(parts, part), numbers[run:]
	}
	return strings.Join(parts, ", ")
}
