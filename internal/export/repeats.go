package export

import (
	"fmt"
	"hash/maphash"
	"slices"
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
	seen                    []uint64
}

func newRepeats(t *layout) repeats {
	varied := func(c *column) bool { return 3*c.distinct() > len(t.sample) }
	identified := slices.ContainsFunc(t.columns, func(c *column) bool { return !t.uses(c) && !c.surelyDates() && !c.surelyClocks() && varied(c) })
	return repeats{identified: identified, distinctive: identified || !t.admitted.lacksClock()}
}

func (r *repeats) add(cells []string) {
	if !r.distinctive || len(r.seen) == mostHashed {
		return
	}
	r.hash.Reset()
	for _, cell := range cells {
		_, _ = r.hash.WriteString(cell) // a hash cannot fail
		_ = r.hash.WriteByte(0)
	}
	r.seen = append(r.seen, r.hash.Sum64())
}

func (r *repeats) warnings() []string {
	slices.Sort(r.seen)
	rows := len(r.seen)
	copies := rows - len(slices.Compact(r.seen))
	if copies == 0 || !r.identified && float64(copies) <= chanceRepeats*float64(rows) {
		return nil
	}
	among := fmt.Sprint(rows)
	if rows == mostHashed {
		among = "the first " + among
	}
	return []string{fmt.Sprintf("%d of %s rows repeat another row in every cell. Each counts as a stay; if they are "+
		"duplicates, remove them, because they raise the arrival rate.", copies, among)}
}
