package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

// plotFlag is --plot and the saving of a figure.
type plotFlag struct{ path fileName }

// add also refuses, before any work, a name that gives no format.
func (p *plotFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(&p.path, "plot", "also draw the result, as PNG, SVG or PDF by the name's ending")
	_ = cmd.MarkFlagFilename("plot", "png", "svg", "pdf") // fails only for a flag that is missing
	checkFirst(cmd, func() error {
		if !p.wanted() {
			return nil
		}
		return canvas.CheckEnding(string(p.path))
	})
}

func (p *plotFlag) wanted() bool { return p.path != "" }

// save writes the figure if one is wanted.
func (p *plotFlag) save(cmd *cobra.Command, f canvas.Figure) error {
	if !p.wanted() {
		return nil
	}
	boxed, err := f.Save(string(p.path))
	if boxed != "" {
		warn(cmd, fmt.Sprintf("%s: the font cannot draw %q, so boxes stand there; an .svg figure takes them from the viewer's fonts", p.path, boxed))
	}
	return err
}

// drawKind saves one kind of figure of the results, if a figure is wanted.
func (p *plotFlag) drawKind(cmd *cobra.Command, results figure.Results, kind figure.Kind) error {
	if !p.wanted() {
		return nil
	}
	drawn, err := withProgress(cmd, "drawing", func(progress func(float64)) (canvas.Figure, error) {
		return results.Figure(cmd.Context(), kind, progress)
	})
	if err != nil {
		return about(string(p.path), err)
	}
	return p.save(cmd, drawn)
}

// figureFlags is --plot with --figure, for the commands that have wards to show.
type figureFlags struct {
	plotFlag
	kind figure.Kind
}

// add adds the flags. Every such command can draw a ward's figures; more names others.
func (f *figureFlags) add(cmd *cobra.Command, more ...figure.Kind) {
	f.plotFlag.add(cmd)
	kinds := append([]figure.Kind{figure.Overview, figure.Midnight, figure.Hourly, figure.Trust}, more...)
	choiceFlag(cmd, &f.kind, "figure", kinds, "what --plot draws")
}

// check refuses a kind of figure that the run will have nothing for, given
// whether it looks at the hours and at Theorem 1.
func (f *figureFlags) check(hours, theorem bool) error {
	switch {
	case f.kind != figure.Overview && !f.wanted():
		return fmt.Errorf("--figure %s needs a file to go in; add --plot FILE", f.kind)
	case f.kind == figure.Hourly && !hours:
		return errors.New("--figure hourly has nothing to draw, since --mode counts and --hourly none stop at midnight; use --figure midnight")
	case f.kind == figure.Theorem1 && !theorem:
		return errors.New(`--figure theorem1 has nothing to draw, since Theorem 1 is checked only when no ward is named; use "wardsim converge --plot FILE"`)
	}
	return nil
}

// draw saves the figure of the results, if one is wanted.
func (f *figureFlags) draw(cmd *cobra.Command, results figure.Results) error {
	return f.drawKind(cmd, results, f.kind)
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
