package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/wardsim/wardsim/internal/text/render"
)

// output is the --format and --table flags, and the printing of a result.
type output struct {
	format render.Format
	table  string
}

func (o *output) add(cmd *cobra.Command) {
	choiceFlag(cmd, &o.format, "format", render.Formats(), "output format")
	cmd.Flags().StringVar(&o.table, "table", "", "print one table alone: its number `N`, or words of its title")
	checkFirst(cmd, func() error {
		if o.table != "" && (o.format == render.CSV || o.format == render.JSON) {
			return fmt.Errorf("--table picks one of the tables of --format table, markdown or latex, and --format %s has none to pick from; leave it out", o.format)
		}
		return nil
	})
}

// checkFirst adds a check of flags to those that run before the command does.
func checkFirst(cmd *cobra.Command, check func() error) {
	earlier := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if earlier == nil {
			return check()
		}
		return cmp.Or(earlier(cmd, args), check())
	}
}

func (o *output) print(cmd *cobra.Command, d render.Document) (err error) {
	d.Name = cmd.Name()
	for _, arg := range cmd.Flags().Args() {
		d.Name += " " + strings.TrimSuffix(filepath.Base(arg), filepath.Ext(arg))
	}
	if o.table != "" {
		if d, err = d.Only(o.table); err != nil {
			return fmt.Errorf("--table %w", err)
		}
	}
	stdout := cmd.OutOrStdout()
	return d.Write(stdout, o.format, isTerminal(stdout) && os.Getenv("NO_COLOR") == "")
}

// warn prints each warning on standard error.
func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		cmd.PrintErrln("warning:", warning)
	}
}

// isTerminal reports whether w is a terminal that can move its cursor and colour.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}
