package sweep

import (
	"strings"
	"testing"
)

func TestGaps(t *testing.T) {
	study := Study{Grid: mustParse(t, smallGrid)}
	if gaps := study.Gaps(); gaps != "" {
		t.Errorf("a complete study has the gaps %q", gaps)
	}
	study.Missing = []int{1, 2, 5}
	const want = `the sweep is incomplete, with 3 of 6 cells missing: 1-2, 5
  cell 1 (beds 8, utilization 1.125, mean stay 3)
  cell 2 (beds 8, utilization 1.3125, mean stay 3.5)
  cell 5 (beds 16, utilization 0.5625, mean stay 3)`
	if got := study.Gaps(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestRangesAreCutShort(t *testing.T) {
	var odd []int
	for n := range 1000 {
		odd = append(odd, 2*n+1)
	}
	if got := ranges(odd); !strings.HasSuffix(got, "97, 99, ...") {
		t.Errorf("got %s", got)
	}
}

func TestMergeTellsOfMixedBuilds(t *testing.T) {
	g, dir := mustParse(t, smallGrid), t.TempDir()
	mustRun(t, g, dir, Settings{Shard: Shard{1, 2}, Program: "v1"})
	mustRun(t, g, dir, Settings{Shard: Shard{2, 2}, Program: "v2"})
	if w := mustMerge(t, dir).Warnings; len(w) != 1 || !strings.Contains(w[0], `["v1" "v2"]`) {
		t.Errorf("got %q", w)
	}
}
