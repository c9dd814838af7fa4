package events

import (
	"math"

	"github.com/wardsim/wardsim/sim/internal/output"
)

// beds knows when each bed comes free, and which does so first.
//
// It is a tournament tree: the second half of the slice has the beds, and node i
// has the earlier of nodes 2i and 2i + 1, so node 1 has the earliest of all.
// Unlike a heap it replays a path that is known beforehand, with no branch to
// mispredict. Beds are opened only as they are needed, so that a ward with far
// too many costs no more than one with enough.
type beds struct {
	tree        []bed
	open, limit int
}

type bed struct {
	freeAt ticks
	leaf   int // its place in the tree
}

// start empties the ward.
func (b *beds) start() {
	b.tree, b.open = nil, 0
	b.openMore()
}

// earliest is when one who arrives at the given time could have a bed, perhaps
// in the past.
func (b *beds) earliest(arrival ticks) ticks {
	if b.open < b.limit && b.tree[1].freeAt > arrival {
		b.openMore()
	}
	return b.tree[1].freeAt
}

// occupy takes the earliest bed until the given time.
func (b *beds) occupy(until ticks) {
	tree := b.tree
	leaf := tree[1].leaf
	for i := leaf; i > 1; i >>= 1 {
		tree[i] = bed{until, leaf}
		rival := tree[i^1]
		rivalWins := -output.OneIf(rival.freeAt < until) // all ones, or 0
		until, leaf = min(until, rival.freeAt), leaf^(leaf^rival.leaf)&rivalWins
	}
	tree[1] = bed{until, leaf}
}

// openMore doubles the tree. Leaves past the last bed never come free.
func (b *beds) openMore() {
	leaves := max(1, len(b.tree))
	tree := make([]bed, 2*leaves)
	copy(tree[leaves:], b.tree[len(b.tree)/2:])
	b.tree, b.open = tree, min(leaves, b.limit)
	for i := len(tree) - 1; i > 0; i-- {
		switch {
		case i >= leaves+b.open:
			tree[i].freeAt = math.MaxInt64
		case i >= leaves:
			tree[i].leaf = i
		case tree[2*i].freeAt <= tree[2*i+1].freeAt:
			tree[i] = tree[2*i]
		default:
			tree[i] = tree[2*i+1]
		}
	}
}
