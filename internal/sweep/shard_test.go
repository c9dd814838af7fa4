package sweep

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestParseShard(t *testing.T) {
	if s, err := ParseShard("08/10"); err != nil || s != (Shard{Index: 8, Count: 10}) {
		t.Errorf("got %v and error %v", s, err)
	}
	for _, text := range []string{"", "3", "0/4", "5/4", "1/0", "-1/4", "1/2/3", "a/b", "1.5/2", "/4", "1/100001"} {
		_, err := ParseShard(text)
		wantError(t, err, "I from 1 to N")
	}
}

// deal returns all shards' cells together, and the least and most that a shard costs.
func deal(jobs []job, shards int) (cells []int, least, most int64) {
	totals := make([]int64, shards)
	for i := range totals {
		for _, j := range (Shard{Index: i + 1, Count: shards}).take(slices.Clone(jobs)) {
			cells = append(cells, j.cell)
			totals[i] += j.cost
		}
	}
	slices.Sort(cells)
	return cells, slices.Min(totals), slices.Max(totals)
}

func TestShardsCoverEachCellOnceAndEvenly(t *testing.T) {
	must(t, flag.Set("rapid.seed", "1"))
	rapid.Check(t, func(t *rapid.T) {
		costs := rapid.SliceOfN(rapid.Int64Range(1, 1000), 1, 60).Draw(t, "costs")
		jobs := make([]job, len(costs))
		for i, cost := range costs {
			jobs[i] = job{cell: i + 1, cost: cost}
		}
		cells, least, most := deal(jobs, rapid.IntRange(1, 70).Draw(t, "shards"))
		if !slices.Equal(cells, numbersFrom(1, len(jobs))) {
			t.Fatalf("the shards hold cells %v", cells)
		}
		if most-least > slices.Max(costs) {
			t.Fatalf("shards cost from %d to %d, further apart than the dearest cell", least, most)
		}
	})
}

func TestADearCellGetsAShardToItself(t *testing.T) {
	g := mustParse(t, "scenario: flat.yaml\nvary: {beds: [10, 11, 12, 13, 14, 15, 16, 5000], utilization: 0.8}\nmethods: original\ndays: 100000")
	if jobs := (Shard{Index: 1, Count: 2}).take(g.jobs()); len(jobs) != 1 || jobs[0].cell != 8 {
		t.Errorf("the first of two shards has %v, want the ward of 5,000 beds alone", jobs)
	}
}
