package events

import (
	"math"

	"github.com/wardsim/wardsim/sim/internal/output"
)

// beds knows when each bed comes free, and which does so first.
//
// It is a tournament tree: the second half of freeAt has the beds, and node i
// has the earlier of nodes 2i and 2i + 1, so node 1 has the earliest of all.
// Unlike a heap it replays a path that is known beforehand, with no branch to
// mispredict. Beds are opened only as they are needed, so that a ward with far
// too many costs no more than one with enough.
type beds struct {
	freeAt      []ticks
	leaf        []int32 // the bed that each node's time belongs to
	open, limit int
}

// start empties the ward.
func (b *beds) start() {
	b.freeAt = b.freeAt[:0]
	b.openMore()
}

// earliest is when one who arrives at the given time could have a bed, perhaps
// in the past.
func (b *beds) earliest(arrival ticks) ticks {
	if b.open < b.limit && b.freeAt[1] > arrival {
		b.openMore()
	}
	return b.freeAt[1]
}

// occupy takes the earliest bed until the given time.
func (b *beds) occupy(until ticks) {
	freeAt, leaves, leaf := b.freeAt, b.leaf[:len(b.freeAt)], b.leaf[1]
	for i := uint(leaf); i > 1; i /= 2 {
		freeAt[i], leaves[i] = until, leaf
		if rival, its := freeAt[i^1], leaves[i^1]; rival < until {
			until, leaf = rival, its
		}
	}
	freeAt[1], leaves[1] = until, leaf
}

// openMore doubles the tree. Leaves past the last bed never come free.
func (b *beds) openMore() {
	size := max(1, len(b.freeAt))
	b.freeAt, b.open = append(b.freeAt, make([]ticks, 2*size-len(b.freeAt))...), min(size, b.limit)
	freeAt, leaves := b.freeAt, resize(&b.leaf, 2*size)
	copy(freeAt[size:], freeAt[size/2:size])
	for i := size; i < 2*size; i++ {
		leaves[i] = int32(i)
		if i >= size+b.open {
			freeAt[i] = math.MaxInt64
		}
	}
	for i := size - 1; i > 0; i-- {
		earlier := 2*i + output.OneIf(freeAt[2*i+1] < freeAt[2*i])
		freeAt[i], leaves[i] = freeAt[earlier], leaves[earlier]
	}
}
