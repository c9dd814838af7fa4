package main

import (
	"cmp"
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

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/tools/internal/usage"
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
	o, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	rows, failures := measureGroups(ctx, o, stderr)
	if len(rows) == 0 {
		return failures
	}
	var report strings.Builder
	document := render.Document{Tables: []render.Table{resultTable(rows)}, Conclusion: []string{conditions(o.effort)}}
	if err := document.Write(io.MultiWriter(stdout, &report), render.Markdown, false); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, func(r row) bool { return r.check.failed }) {
		return errors.Join(errWrongAnswer, failures)
	}
	if o.page != "" {
		return errors.Join(failures, rewritePage(o.page, report.String()))
	}
	return failures
}

// measureGroups goes on past a group that fails, so that minutes of work are not lost.
func measureGroups(ctx context.Context, o options, log io.Writer) (rows []row, err error) {
	folder, err := os.MkdirTemp("", "wardsim-bench")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	for _, g := range o.groups {
		fmt.Fprintln(log, "measuring", g.name)
		measured, failure := g.measure(ctx, o.effort, folder)
		switch {
		case ctx.Err() != nil:
			return rows, errors.Join(err, ctx.Err())
		case failure != nil:
			err = errors.Join(err, fmt.Errorf("%s: %w", g.name, failure))
		}
		rows = append(rows, measured...)
	}
	return rows, err
}

func (g group) measure(ctx context.Context, e effort, folder string) (rows []row, err error) {
	t := g.plan(e)
	for i, j := range t.jobs {
		if j.Program == commandLine {
			if t.jobs[i].Binary, err = buildWardsim(ctx, folder); err != nil {
				return nil, err
			}
		}
	}
	all, err := alternate(ctx, min(e.rounds, cmp.Or(g.mostRounds, e.rounds)), t.jobs...)
	if err != nil {
		return nil, err
	}
	return t.rows(all), nil
}

// options are what the flags ask for.
type options struct {
	effort
	groups []group
	page   string
}

func parseFlags(args []string, stderr io.Writer) (o options, err error) {
	all := groups()
	names := lists.Map(all, func(g group) string { return g.name })
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.BoolVar(&o.quick, "quick", false, "run one round of small jobs, to show only that the benchmark works")
	flags.IntVar(&o.rounds, "rounds", 5, "how many times to do each job")
	flags.StringVar(&o.page, "write", "", "also put the rows into this `page`, such as docs/performance.md")
	wanted := flags.String("rows", strings.Join(names, ","), "which groups of rows to measure")
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if o.rounds = pick(o.effort, o.rounds, 1); o.rounds < 1 || flags.NArg() > 0 {
		return o, errors.New("give only flags, and at least 1 round; -help lists them")
	}
	if o.quick && o.page != "" {
		return o, errors.New("the timings of -quick are not fit for a page; leave it or -write out")
	}
	for name := range strings.SplitSeq(*wanted, ",") {
		i := slices.Index(names, name)
		if i < 0 {
			return o, fmt.Errorf("there are no rows %q; choose from %s", name, strings.Join(names, ", "))
		}
		o.groups = append(o.groups, all[i])
	}
	return o, nil
}

// conditions says what the figures were measured on.
func conditions(e effort) string {
	software := runtime.Version()
	if p, err := findPython(); err == nil {
		software += ", " + p.versions
	}
	return fmt.Sprintf("%s on %s, %d cores, %s/%s, with %s.",
		pick(e, fmt.Sprintf(conditionsStart+"up to %d rounds", e.rounds), "A quick run, too short for its timings to mean much,"),
		usage.Processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, software)
}
