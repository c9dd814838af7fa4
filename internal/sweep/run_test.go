package sweep

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
)

// smallGrid has six quick cells, of which the two with 8 beds are overloaded.
const smallGrid = `scenario: flat.yaml
vary: {beds: [8, 12, 16], mean_los_days: [3, 3.5]}
methods: [exact, formula, coin-toss]
hourly: none
days: 2000
`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustRun(t *testing.T, g Grid, dir string, s Settings) Summary {
	t.Helper()
	summary, err := Run(t.Context(), g, dir, s)
	must(t, err)
	return summary
}

func mustMerge(t *testing.T, dir string) Study {
	t.Helper()
	study, err := Merge(t.Context(), dir, nil)
	must(t, err)
	return study
}

// wantSame holds dir to one whole run. It compares text, in which NaN equals NaN.
func wantSame(t *testing.T, g Grid, dir string) {
	t.Helper()
	whole := t.TempDir()
	mustRun(t, g, whole, Settings{Workers: 1})
	got, want := mustMerge(t, dir), mustMerge(t, whole)
	if len(want.Rows) != g.Size()*len(g.Methods) || fmt.Sprintf("%#v", got) != fmt.Sprintf("%#v", want) {
		t.Errorf("got\n%#v\nwant\n%#v", got, want)
	}
}

func TestAnySplitGivesTheSameStudy(t *testing.T) {
	g := mustParse(t, smallGrid)
	for name, runs := range map[string][]Settings{
		"many workers":           {{Workers: 13}},
		"backwards":              {{Shard: Shard{3, 3}}, {Shard: Shard{2, 3}}, {Shard: Shard{1, 3}}},
		"two splits, then whole": {{Shard: Shard{2, 2}}, {Shard: Shard{1, 5}}, {Shard: Shard{9, 9}}, {}},
	} {
		t.Run(name, func(t *testing.T) {
			dir, computed := t.TempDir(), 0
			for _, s := range runs {
				computed += mustRun(t, g, dir, s).Computed
			}
			if computed != g.Size() {
				t.Errorf("computed %d cells of %d", computed, g.Size())
			}
			wantSame(t, g, dir)
		})
	}
}

func TestShardsAndTheirTwinsShareAFolder(t *testing.T) {
	g, dir := mustParse(t, smallGrid), t.TempDir()+"/new/folder"
	var group sync.WaitGroup
	for i := range 12 {
		group.Go(func() {
			s := Settings{Shard: Shard{Index: i%4 + 1, Count: 4}, Warn: func(text string) { t.Error(text) }}
			if _, err := Run(t.Context(), g, dir, s); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	wantSame(t, g, dir)
}

func TestAnInterruptedRunResumes(t *testing.T) {
	g, dir := mustParse(t, smallGrid), t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Run(ctx, g, dir, Settings{Workers: 1, Progress: func(done float64) {
		if done > 0.5 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got error %v", err)
	}
	missing := len(mustMerge(t, dir).Missing)
	if missing == 0 || missing == g.Size() {
		t.Fatalf("%d cells are missing, want some but not all", missing)
	}
	var shares []float64
	got := mustRun(t, g, dir, Settings{Progress: func(done float64) { shares = append(shares, done) }})
	if want := (Summary{Shard: Whole, GridCells: 6, Cells: 6, Kept: 6 - missing, Computed: missing, Refused: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	const rounding = 1e-12
	if !slices.IsSorted(shares) || shares[len(shares)-1] < 1-rounding {
		t.Errorf("progress went %v", shares)
	}
	wantSame(t, g, dir)
}
