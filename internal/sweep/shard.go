package sweep

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Shard is share number Index, from 1, of Count shares of a grid.
type Shard struct{ Index, Count int }

// Whole is the shard that holds every cell.
var Whole = Shard{Index: 1, Count: 1}

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, indexErr := strconv.Atoi(strings.TrimSpace(index))
	n, countErr := strconv.Atoi(strings.TrimSpace(count))
	if indexErr != nil || countErr != nil || i < 1 || i > n || n > MaxCells {
		return Shard{}, fmt.Errorf("write I/N, such as 3/8, with I from 1 to N and N at most %d", MaxCells)
	}
	return Shard{Index: i, Count: n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// job is a cell's number with its expected cost.
type job struct {
	cell int
	cost int64
}

// take returns the shard's jobs, dearest first. It deals all jobs in that order,
// each to the shard with the least so far, which leaves no two shards further
// apart than the dearest job. The deal looks at no saved result, so shards agree
// on it whenever and wherever they start.
func (s Shard) take(all []job) []job {
	slices.SortFunc(all, func(a, b job) int { return cmp.Or(cmp.Compare(b.cost, a.cost), cmp.Compare(a.cell, b.cell)) })
	shards := make(loads, s.Count) // in order, and so a heap already
	for i := range shards {
		shards[i].shard = i + 1
	}
	var mine []job
	for _, j := range all {
		if shards[0].shard == s.Index {
			mine = append(mine, j)
		}
		shards[0].cost += j.cost
		heap.Fix(shards, 0)
	}
	return mine
}

// loads is a heap of fixed size with the least loaded shard on top.
type loads []struct {
	shard int
	cost  int64
}

func (l loads) Len() int      { return len(l) }
func (l loads) Swap(i, j int) { l[i], l[j] = l[j], l[i] }
func (l loads) Push(any)      {}
func (l loads) Pop() any      { return nil }

func (l loads) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(l[i].cost, l[j].cost), cmp.Compare(l[i].shard, l[j].shard)) < 0
}
