package sim

import (
	"cmp"
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
	"github.com/wardsim/wardsim/sim/internal/events"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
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
	pathFamily  = 1 // of random streams, apart from those of [Run]
)

// Paths draws independent paths from one start, with no warm-up, and calls
// visit with each. The calls come in a fixed order, on the caller's goroutine,
// and reuse the path's slices. The ward may be overloaded, but must be one
// that [Original] honours.
func Paths(ctx context.Context, w scenarios.Ward, s PathSettings, visit func(Path)) error {
	mode, modeErr := s.Mode.resolve(w)
	if err := cmp.Or(w.CheckValues(), modeErr, s.check()); err != nil {
		return err
	}
	engine, err := newPathEngine(w, mode, s.Horizon)
	if err != nil {
		return err
	}
	counting := traits[mode].counting
	pathCost := float64(s.Horizon)*counting.ofDay(w) + counting.perPatient*float64(min(s.Start, w.Beds))
	return s.drawInChunks(ctx, engine, max(1, min(s.Replications, chunkDays/s.Horizon, int(chunkSeconds/pathCost))), visit)
}

type pathEngine interface {
	PathDrawer(ctx context.Context, start, horizon int) output.PathDrawer
}

func newPathEngine(w scenarios.Ward, mode Mode, horizon int) (pathEngine, error) {
	if lacks := w.Features() &^ Original.Honours(); lacks != 0 {
		return nil, fmt.Errorf("cannot draw paths of a ward with %v, since a count alone does not give its state", lacks)
	}
	if mode == Events {
		return events.NewModel(w)
	}
	return daily.NewModel(w, traits[mode].mechanism, traits[mode].followsPatients, horizon+1), nil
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

// drawInChunks shares out chunks of paths among workers in turn, and takes them
// back in the same turn. A channel has no buffer, so once one chunk has been
// taken, the one before it has been visited and can be refilled.
func (s PathSettings) drawInChunks(ctx context.Context, engine pathEngine, chunkPaths int, visit func(Path)) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop() // also if visit panics
	group, ctx := errgroup.WithContext(ctx)
	chunks := (s.Replications-1)/chunkPaths + 1
	drawn := make([]chan []output.Path, workerCount(s.Workers, chunks))
	for worker := range drawn {
		drawn[worker] = make(chan []output.Path)
		group.Go(parallel.Guarded(func() error {
			draw, owned := engine.PathDrawer(ctx, s.Start, s.Horizon), newPaths(chunksAhead*chunkPaths, s.Horizon)
			for n := worker; n < chunks; n += len(drawn) {
				turn := n / len(drawn) % chunksAhead
				chunk := owned[turn*chunkPaths:][:min(chunkPaths, s.Replications-n*chunkPaths)]
				if err := draw(variate.Key{Seed: s.Seed, Stream: s.Stream, Part: n, Family: pathFamily}, chunk); err != nil {
					return err
				}
				select {
				case drawn[worker] <- chunk:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			return nil
		}))
	}
	for n := range chunks {
		select {
		case <-ctx.Done():
			return cmp.Or(group.Wait(), ctx.Err())
		case chunk := <-drawn[n%len(drawn)]:
			for _, path := range chunk {
				visit(Path(path))
			}
		}
		if s.Progress != nil {
			s.Progress(float64(n+1) / float64(chunks))
		}
	}
	return group.Wait()
}

// newPaths makes room for n paths in one allocation.
func newPaths(n, horizon int) []output.Path {
	all := output.NewPath(n * (horizon + 1))
	return lists.Make(n, func(i int) output.Path { return all.Days(i*(horizon+1), i*(horizon+1)+horizon) })
}
