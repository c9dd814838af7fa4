package export

// MaxGroups is more than the wards or specialties of any hospital.
const MaxGroups = 200

// Group is the rows that have one value in the column of [Options.By].
type Group struct {
	// Name is that value, and the only cell that this package ever gives out.
	Name string
	// Export is what [Options.Where] would give for the value, unless Err says why
	// the rows cannot be used.
	Export Export
	Err    error
}
