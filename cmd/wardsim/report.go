package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/show/report"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/validate"
)

func newReport() *cobra.Command {
	var (
		ward      wardFlags
		settings  validate.Settings
		out       fileName
		tolerance *float64
	)
	cmd := &cobra.Command{
		Use:   "report [SCENARIO...] --out FILE.html",
		Short: "Validate, and write the findings, figures and tables as one web page",
		Long: `Run "wardsim validate" and write its result as one HTML page that loads nothing, to hand on or print.
With no scenario it covers what validate does. If a check fails, the page is still written and
says so, and the exit status is 1.`,
		Example: `  wardsim report --out report.html
  wardsim report medical.yaml --beds 70 --wait-threshold 4 --out medical.html`,
		Args: takes(0, anyNumber, fmt.Sprintf("at most %d scenarios", anyNumber)),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if err := checkPagePath(cmd, string(out)); err != nil {
				return err
			}
			if settings.Tolerance, err = positive("tolerance", tolerance); err != nil {
				return err
			}
			wards, err := ward.allStable(cmd, args)
			if err != nil {
				return err
			}
			origin := report.Origin{Version: version(), Command: sameReport(cmd, args, settings.Seed)}
			page, err := withProgress(cmd, "reporting", func(progress func(float64)) (report.Page, error) {
				settings.Progress = progress
				return report.Run(cmd.Context(), wards, settings, origin)
			})
			if err != nil {
				return err
			}
			return savePage(cmd, page, string(out))
		},
	}
	cmd.Flags().Var(&out, "out", "the page to write, ending in .html")
	_ = cmd.MarkFlagFilename("out", "html") // fails only for a flag that is missing
	wholeFlag(cmd, &settings.Days, "days", 1, maxDays, "measured days in each simulation (default about a second's work)")
	optionalFlag(cmd, &tolerance, "tolerance", "judge the approximations too, allowing this error")
	seedFlag(cmd, &settings.Seed)
	workersFlag(cmd, &settings.Workers)
	thresholdFlag(cmd, &settings.WaitThresholdHours)
	ward.add(cmd)
	return cmd
}

func savePage(cmd *cobra.Command, page report.Page, path string) error {
	warn(cmd, page.Warnings...)
	if err := safefile.Write(path, page.Write); err != nil {
		return err
	}
	terminal := output{format: render.Terminal}
	if err := terminal.print(cmd, render.Document{Conclusion: []string{page.Verdict, "Wrote " + path + "."}}); err != nil {
		return err
	}
	return exitByVerdict(page.Passed)
}

// checkPagePath asks for the ending, so that a slip cannot overwrite a scenario.
func checkPagePath(cmd *cobra.Command, path string) error {
	if path == "" {
		return usageError(cmd, errors.New("the report needs a file to go in; add --out FILE.html"))
	}
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".html" && ending != ".htm" {
		return fmt.Errorf("%s: the report is a web page, which a browser can print to PDF; end the name in .html", path)
	}
	return nil
}

// sameReport is the command that writes the same page. It leaves out --workers and
// the file's own name, which change nothing in it.
func sameReport(cmd *cobra.Command, scenarios []string, seed uint64) []string {
	flags := []string{"--seed", strconv.FormatUint(seed, 10)}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if !slices.Contains([]string{"seed", "workers", "out"}, f.Name) {
			flags = append(flags, "--"+f.Name, f.Value.String())
		}
	})
	words := []string{"wardsim", "report"}
	for _, scenario := range scenarios {
		if strings.HasPrefix(scenario, "-") { // or it would be read as a flag
			scenario = "./" + scenario
		}
		words = append(words, scenario)
	}
	return slices.Concat(words, flags, []string{"--out", "report.html"})
}
