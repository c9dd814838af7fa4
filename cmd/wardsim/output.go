package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/wardsim/wardsim/internal/text/render"
)

// output is the --format flag and the printing of a result.
type output struct{ format render.Format }

func (o *output) add(cmd *cobra.Command) {
	choiceFlag(cmd, &o.format, "format", render.Formats(), "output format")
}

func (o *output) print(cmd *cobra.Command, d render.Document) error {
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
