package direct

// Budget is the work that may still be done, in multiplications. Counting work
// and not time gives the same checks on every machine.
type Budget float64

// The cost of dearer operations, in multiplications.
const (
	divisionCost = 4
	erfCost      = 20
)

// spend reports whether the work could be afforded. After one refusal, nothing can.
func (b *Budget) spend(work int) bool {
	*b -= Budget(work)
	return !b.spent()
}

func (b *Budget) spent() bool { return *b < 0 }
