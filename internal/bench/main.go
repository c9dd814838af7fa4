package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/render"
)

var errWrongAnswer = errors.New("a timed answer failed its check")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if os.Getenv(jobVariable) != "" {
		stop() // the peers do not look at a context, so let an interrupt end them
		err = serveJob(context.Background(), os.Stdin, os.Stdout)
	} else {
		err = run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	}
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "bench:", err)
	if errors.Is(err, errWrongAnswer) {
		os.Exit(1)
	}
	os.Exit(2)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	e, chosen, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	var rows []row
	for _, g := range chosen {
		fmt.Fprintln(stderr, "measuring", g.name)
		t := g.plan(e)
		all, err := alternate(ctx, e.rounds, t.jobs...)
		if err != nil {
			return err
		}
		rows = append(rows, t.rows(all)...)
	}
	document := render.Document{Tables: []render.Table{resultTable(rows)}, Conclusion: []string{conditions(e)}}
	if err := document.Write(stdout, render.Markdown, false); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, func(r row) bool { return r.check.failed }) {
		return errWrongAnswer
	}
	return nil
}

func parseFlags(args []string, stderr io.Writer) (e effort, chosen []group, err error) {
	all := groups()
	var names []string
	for _, g := range all {
		names = append(names, g.name)
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.BoolVar(&e.quick, "quick", false, "run one round of small jobs, to show only that the benchmark works")
	flags.IntVar(&e.rounds, "rounds", 5, "how many times to do each job")
	wanted := flags.String("rows", strings.Join(names, ","), "which groups of rows to measure")
	if err := flags.Parse(args); err != nil {
		return e, nil, err
	}
	if e.rounds = pick(e, e.rounds, 1); e.rounds < 1 || flags.NArg() > 0 {
		return e, nil, errors.New("give only flags, and at least 1 round; -help lists them")
	}
	for name := range strings.SplitSeq(*wanted, ",") {
		i := slices.Index(names, name)
		if i < 0 {
			return e, nil, fmt.Errorf("there are no rows %q; choose from %s", name, strings.Join(names, ", "))
		}
		chosen = append(chosen, all[i])
	}
	return e, chosen, nil
}

// conditions says what the figures were measured on.
func conditions(e effort) string {
	software := runtime.Version()
	if p, err := findPython(); err == nil {
		software += ", " + p.versions
	}
	return fmt.Sprintf("%s on %s, %d cores, %s/%s, with %s.",
		pick(e, fmt.Sprintf("Medians of %d rounds", e.rounds), "A quick run, too short for its timings to mean much,"),
		processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, software)
}
