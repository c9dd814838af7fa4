package export

import (
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stays"
)

const (
	// mostHashed bounds the memory that the search for repeated rows takes.
	mostHashed = 250_000
	// chanceRepeats is the share of rows with no identifier that may agree to the
	// minute by chance. It is about 1 in 10,000 at 1,000 admissions a day.
	chanceRepeats = 0.001
)

// repeats finds rows that are copies of others, as a join or a second paste leaves them.
type repeats struct {
	// identified says that some column differs from patient to patient, and
	// distinctive that rows are unlikely to be equal by chance.
	identified, distinctive bool
	hash                    maphash.Hash
	// seen has each row's hash, with its group in the lowest byte.
	seen []uint64
}

func newRepeats(t *layout) repeats {
	varied := func(c *column) bool { return 3*c.distinct() > len(t.sample) }
	identified := slices.ContainsFunc(t.columns, func(c *column) bool { return !t.uses(c) && !c.surelyDates() && !c.surelyClocks() && varied(c) })
	return repeats{identified: identified, distinctive: identified || !t.admitted.lacksClock()}
}

func (r *repeats) add(cells []string, group uint8) {
	if !r.distinctive || len(r.seen) == mostHashed {
		return
	}
	r.hash.Reset()
	for _, cell := range cells {
		_, _ = r.hash.WriteString(cell) // a hash cannot fail
		_ = r.hash.WriteByte(0)
	}
	r.seen = append(r.seen, r.hash.Sum64()<<8|uint64(group))
}

// copies counts the rows of the groups that are wanted, and those that repeat another.
func (r *repeats) copies(wanted func(group uint8) bool) copies {
	seen := slices.DeleteFunc(slices.Clone(r.seen), func(hash uint64) bool { return !wanted(uint8(hash)) })
	slices.Sort(seen)
	c := copies{rows: len(seen), partial: len(r.seen) == mostHashed}
	if n := c.rows - len(slices.Compact(seen)); r.identified || float64(n) > chanceRepeats*float64(c.rows) {
		c.count = n
	}
	return c
}

type copies struct {
	count, rows int
	// partial says that only the first rows were compared.
	partial bool
}

func (d *draft) warnOfCopies() {
	const (
		caveat = "Some rows of the export seem to repeat others, which would make the arrival rate too high."
		// manyCopies is the share of rows past which they show in the rate.
		manyCopies = 0.02
	)
	switch c := d.copies; {
	case d.layout.options.KeepRows:
	case c.count > 0:
		among := fmt.Sprint(c.rows)
		if c.partial {
			among = "the first " + among
		}
		d.warnf("%d of %s rows repeat another row in every cell. Each counts as a stay; if they are duplicates, remove "+
			"them, because they raise the arrival rate.", c.count, among)
		if float64(c.count) > manyCopies*float64(c.rows) {
			d.Caveats = append(d.Caveats, caveat)
		}
	case stays.Twins(d.rows) > 0:
		d.doubtf(caveat, "Many rows have the same admission and discharge as another, to the minute, so they seem to be "+
			"episodes of one stay. Each counts as a stay, which raises the arrival rate. Name the column that they share "+
			"with --id, or give --keep-rows if they are different patients.")
	}
}
