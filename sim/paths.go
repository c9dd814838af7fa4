package sim

import (
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/wardsim/wardsim/scenarios"
)

// PathSettings says which paths to draw. Mode, Seed, Stream, Workers and
// Progress are as in [Settings].
type PathSettings struct {
	Mode Mode
	// Start is the count at the midnight that begins day 0, a Monday. With
	// LOSWeights, those in beds are as far into their stays as in a steady state.
	Start int
	// Horizon is the number of days in each path, from 1 to a million.
	Horizon int
	// Replications is the number of paths, from 1 to a billion. More
	// replications add paths and leave the earlier ones as they were.
	Replications int
	Seed, Stream uint64
	Workers      int
	Progress     func(done float64)
}

// Path is the ward seen at consecutive midnights:
// Counts[k+1] = Counts[k] + Arrivals[k] − Discharges[k].
type Path struct {
	// Counts has those in beds or waiting as each of the days 0 to Horizon begins.
	Counts []int
	// Arrivals and Discharges happen during the days 0 to Horizon − 1.
	Arrivals, Discharges []int
}

const (
	maxHorizon = 1_000_000
	maxPaths   = 1_000_000_000
	maxStart   = 2 * scenarios.MaxBeds
	// A worker draws a chunk of paths at a time, from one set of streams. It
	// has about chunkDays days, to hide the cost of handing it over, but takes
	// no more than about chunkSeconds, so that all workers get some.
	chunkDays    = 16384
	chunkSeconds = 2e-3
	// chunksAhead is how many chunks a worker owns: one to fill while another is visited.
	chunksAhead = 2
)

func newPath(days int) Path {
	return Path{Counts: make([]int, days+1), Arrivals: make([]int, days), Discharges: make([]int, days)}
}

// days is the part of the path that covers the days from ≤ day < to.
func (p Path) days(from, to int) Path {
	return Path{Counts: p.Counts[from : to+1 : to+1], Arrivals: p.Arrivals[from:to:to], Discharges: p.Discharges[from:to:to]}
}

// Paths draws independent paths from one start, with no warm-up, and calls
// visit with each. The calls come in a fixed order, on the caller's goroutine,
// and reuse the path's slices. The ward may be overloaded.
func Paths(ctx context.Context, w scenarios.Ward, s PathSettings, visit func(Path)) error {
	err := w.CheckValues()
	if err != nil {
		return err
	}
	if s.Mode, err = s.Mode.resolve(w); err != nil {
		return err
	}
	if err := s.check(); err != nil {
		return err
	}
	d := pathDrawer{model: newModel(w, s.Mode, s.Horizon+1), settings: s}
	pathCost := float64(s.Horizon)*countingCost(w, s.Mode) + stayCost*float64(oneIf(s.Mode == Original)*min(s.Start, w.Beds))
	d.chunkPaths = max(1, min(chunkDays/s.Horizon, int(chunkSeconds/pathCost)))
	return d.run(ctx, visit)
}

func (s PathSettings) check() error {
	switch {
	case s.Start < 0 || s.Start > maxStart:
		return fmt.Errorf("cannot start with %d patients; give from 0 to %d", s.Start, maxStart)
	case s.Horizon < 1 || s.Horizon > maxHorizon:
		return fmt.Errorf("the horizon is %d days; give from 1 to %d", s.Horizon, maxHorizon)
	case s.Replications < 1 || s.Replications > maxPaths:
		return replicationsError(s.Replications, maxPaths)
	}
	return checkWorkers(s.Workers)
}

// pathDrawer shares out chunks of paths among workers in turn, and takes them
// back in the same turn. A chunk is one long Path that holds its paths end to
// end, with a day's gap between them.
type pathDrawer struct {
	*model
	settings   PathSettings
	chunkPaths int
}

func (d pathDrawer) chunks() int { return (d.settings.Replications-1)/d.chunkPaths + 1 }

func (d pathDrawer) pathsIn(chunk int) int {
	return min(d.chunkPaths, d.settings.Replications-chunk*d.chunkPaths)
}

func (d pathDrawer) path(chunk Path, i int) Path {
	from := i * (d.settings.Horizon + 1)
	return chunk.days(from, from+d.settings.Horizon)
}

func (d pathDrawer) run(ctx context.Context, visit func(Path)) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop() // also if visit panics
	group, ctx := errgroup.WithContext(ctx)
	drawn := make([]chan Path, workerCount(d.settings.Workers, d.chunks()))
	for worker := range drawn {
		drawn[worker] = make(chan Path)
		group.Go(guarded(func() error { return d.work(ctx, worker, len(drawn), drawn[worker]) }))
	}
	for n := range d.chunks() {
		select {
		case <-ctx.Done():
			if err := group.Wait(); err != nil {
				return err
			}
			return ctx.Err()
		case chunk := <-drawn[n%len(drawn)]:
			for i := range d.pathsIn(n) {
				visit(d.path(chunk, i))
			}
		}
		if d.settings.Progress != nil {
			d.settings.Progress(float64(n+1) / float64(d.chunks()))
		}
	}
	return group.Wait()
}

// work draws every stride-th chunk. The channel has no buffer, so once one
// chunk has been taken, the one before it has been visited and can be refilled.
func (d pathDrawer) work(ctx context.Context, first, stride int, drawn chan<- Path) error {
	mechanism := d.newMechanism()
	var owned [chunksAhead]Path
	for n := first; n < d.chunks(); n += stride {
		chunk := &owned[n/stride%chunksAhead]
		if chunk.Counts == nil {
			*chunk = newPath(d.pathsIn(n) * (d.settings.Horizon + 1))
		}
		if err := d.drawChunk(ctx, mechanism, n, *chunk); err != nil {
			return err
		}
		select {
		case drawn <- *chunk:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (d pathDrawer) drawChunk(ctx context.Context, m mechanism, n int, chunk Path) error {
	s := d.settings
	k := key{seed: s.Seed, stream: s.Stream, part: n, paths: true}
	arrivals := k.open(forArrivals)
	m.open(k)
	for i := range d.pathsIn(n) {
		p := d.path(chunk, i)
		p.Counts[0] = s.Start
		m.start(s.Start)
		d.drawArrivals(&arrivals, 0, p.Arrivals)
		for day := 0; day < s.Horizon; day += d.blockDays {
			if err := ctx.Err(); err != nil {
				return err
			}
			m.advance(p.days(day, min(day+d.blockDays, s.Horizon)))
		}
	}
	return nil
}
