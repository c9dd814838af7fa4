package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// judgeOthers gives one verdict on every file of --against and every command of --solver.
func (f *validateFlags) judgeOthers(cmd *cobra.Command, args []string) error {
	if err := f.checkOthers(args); err != nil {
		return usageError(cmd, err)
	}
	var all []verdict.Judged
	var figures []canvas.Figure
	for _, path := range f.against {
		judged, drawn, err := f.judgeFile(cmd, path, strings.Join(args, ""))
		if err != nil {
			return err
		}
		all, figures = append(all, judged), append(figures, drawn)
	}
	programs, err := f.judgePrograms(cmd, args)
	if err != nil {
		return err
	}
	document, report := verdict.Together(append(all, programs...))
	if err := f.out.print(cmd, document); err != nil {
		return err
	}
	if f.plot.wanted() {
		err = f.plot.save(cmd, canvas.Sheet(figures[0].Columns, figures...))
	}
	return cmp.Or(err, f.exit(report))
}

func (f *validateFlags) checkOthers(args []string) error {
	switch stdin := slices.Index(f.against, "-"); {
	case len(f.against) > 0 && len(args) > 1:
		return errors.New("--against judges its files for one ward; name one scenario, and repeat --against for each file")
	case len(args) == 0 && f.ward.given():
		return errors.New("--beds, --arrivals-per-day and --mean-los-days change a scenario, so name one")
	case len(f.against) == 0 && (f.plot.wanted() || f.settings.Days != 0):
		return errors.New("--solver draws and simulates nothing; leave out --plot and --days")
	case stdin >= 0 && slices.Contains(f.against[stdin+1:], "-"):
		return errors.New("standard input can be read only once; give --against - once")
	}
	return nil
}

func (f *validateFlags) judgePrograms(cmd *cobra.Command, args []string) (all []verdict.Judged, err error) {
	solvers, err := f.programs.solvers()
	if err != nil || len(solvers) == 0 {
		return nil, err
	}
	wards, err := f.ward.allStable(cmd, args)
	if err != nil {
		return nil, err
	}
	for _, solver := range solvers {
		var warnings []string
		solver.WaitThresholdHours = f.settings.WaitThresholdHours
		solver.Warn = func(more ...string) { warnings = append(warnings, more...) }
		report, err := withProgress(cmd, "running the solver", func(progress func(float64)) (validate.Report, error) {
			return validate.CheckSolver(cmd.Context(), solver, validate.SolverSettings{Wards: wards, Tolerance: f.settings.Tolerance, Progress: progress})
		})
		if err != nil {
			return nil, err
		}
		slices.Sort(warnings) // most come again for every ward
		warn(cmd, append(slices.Compact(warnings), verdict.Warnings(report)...)...)
		all = append(all, verdict.Solver(solver.String(), report, f.full))
	}
	return all, nil
}

// judgeFile opens the file once, since it may be a pipe. The figure is empty unless one is wanted.
func (f *validateFlags) judgeFile(cmd *cobra.Command, path, scenario string) (judged verdict.Judged, drawn canvas.Figure, err error) {
	source := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return judged, drawn, about(path, textenc.Unreadable(err))
		}
		defer func() { _ = file.Close() }() // only read
		source = file
	}
	switch content := bufio.NewReader(source); {
	case isJSON(path, content):
		return f.judgeAnswer(cmd, path, content, scenario)
	case scenario != "":
		return f.judgeLog(cmd, path, content, scenario)
	}
	return judged, drawn, fmt.Errorf(`%s:1: this is not valid JSON; if it is a log of patients, name its ward, as in "wardsim validate ward.yaml --against %[1]s"`, path)
}

// isJSON goes by a file's first character or else its name, and leaves it unread.
func isJSON(path string, content *bufio.Reader) bool {
	head, _ := content.Peek(content.Size()) // an error comes again when the file is read
	return bytes.HasPrefix(bytes.TrimSpace(textenc.Decode(head)), []byte("{")) || strings.EqualFold(filepath.Ext(path), ".json")
}

func (f *validateFlags) readAnswer(cmd *cobra.Command, path string, content io.Reader, scenario string) (resultjson.Answer, error) {
	data, err := textenc.ReadAll(path, content, resultjson.MaxBytes)
	var known *scenarios.Ward
	if err == nil && scenario != "" {
		known = new(scenarios.Ward)
		*known, err = f.ward.stable(cmd, scenario)
	}
	if err != nil {
		return resultjson.Answer{}, err
	}
	return resultjson.Parse(path, data, known)
}

// judgeAnswer takes an answer with intervals for a simulator's, and any other for a solver's.
func (f *validateFlags) judgeAnswer(cmd *cobra.Command, path string, content io.Reader, scenario string) (judged verdict.Judged, drawn canvas.Figure, err error) {
	answer, err := f.readAnswer(cmd, path, content, scenario)
	if err != nil {
		return judged, drawn, err
	}
	settings := f.settings
	if inFile, inFlag := answer.WaitThresholdHours, settings.WaitThresholdHours; inFlag == nil {
		settings.WaitThresholdHours = inFile
	} else if inFile != nil && *inFile != *inFlag {
		return judged, drawn, fmt.Errorf("%s: its wait_threshold_hours is %v, but --wait-threshold is %v; leave the flag out",
			path, *inFile, *inFlag)
	}
	kind := f.plot.kind
	if f.plot.wanted() && len(answer.Midnight.PMF) == 0 {
		if kind == figure.Midnight || answer.Hourly == nil {
			return judged, drawn, fmt.Errorf("%s: --plot draws a law or the hours, and the file lacks them; leave the flag out", path)
		}
		kind = figure.Hourly
	}
	drawn, err = withProgress(cmd, "judging", func(progress func(float64)) (canvas.Figure, error) {
		settings.Progress = progress
		var results figure.Results
		if judged, results, err = judgeNumbers(cmd, path, answer, settings); err != nil || !f.plot.wanted() {
			return canvas.Figure{}, err
		}
		return results.Figure(cmd.Context(), kind, progress)
	})
	if err == nil {
		warn(cmd, append(answer.Warnings, judged.Report.Wards[0].Warnings...)...)
	}
	return judged, drawn, about(path, err)
}

func judgeNumbers(cmd *cobra.Command, path string, answer resultjson.Answer, s validate.Settings) (verdict.Judged, figure.Results, error) {
	if answer.HalfWidth == nil {
		r, err := validate.Against(cmd.Context(), answer.Ward, answer.Performance, s)
		if err != nil {
			return verdict.Judged{}, figure.Results{}, err
		}
		return verdict.Answer(path, r), figure.Judged(r, answer.Performance), nil
	}
	e := validate.Estimates{Estimate: answer.Performance, HalfWidth: *answer.HalfWidth, Batches: answer.Batches, Days: answer.Days}
	r, err := validate.AgainstEstimates(cmd.Context(), answer.Ward, e, s)
	return verdict.Estimates(path, r, s.Seed), figure.Estimated(r, e), err
}
