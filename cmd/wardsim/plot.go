package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/figure"
)

// plotFlag is --plot and the saving of a figure.
type plotFlag struct{ path fileName }

func (p *plotFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(&p.path, "plot", "also draw the result, as PNG, SVG or PDF by the name's ending")
	_ = cmd.MarkFlagFilename("plot", "png", "svg", "pdf") // fails only for a flag that is missing
}

func (p *plotFlag) wanted() bool { return p.path != "" }

// check refuses a file that could not be written. Call it before any work.
func (p *plotFlag) check() error {
	if !p.wanted() {
		return nil
	}
	return figure.CheckPath(string(p.path))
}

// save writes the figure if one is wanted.
func (p *plotFlag) save(cmd *cobra.Command, f figure.Figure) error {
	if !p.wanted() {
		return nil
	}
	if missing := f.Undrawable(); missing != "" && !strings.EqualFold(filepath.Ext(string(p.path)), ".svg") {
		warn(cmd, fmt.Sprintf("%s: the font cannot draw %q, so boxes stand there; an .svg figure shows any script", p.path, missing))
	}
	return f.Save(string(p.path))
}

// fileName is a flag's value that cannot be empty, as an unset shell variable is.
type fileName string

func (n *fileName) Type() string   { return "FILE" }
func (n *fileName) String() string { return string(*n) }

func (n *fileName) Set(text string) error {
	if text == "" {
		return errors.New("give a file's name")
	}
	*n = fileName(text)
	return nil
}
