package export

// Reason is why a row was rejected.
type Reason uint8

// The reasons.
const (
	NoAdmission Reason = iota
	UnreadableAdmission
	UnreadableDischarge
	UnreadableStay
	Uncomputed
	Rounded
	WrongOrder
	Backwards
	Outlier
	Clipped
	OpenTooLong
	Ragged
	RepeatedHeader
)

func (r Reason) String() string {
	return [...]string{
		NoAdmission:         "no admission time",
		UnreadableAdmission: "unreadable admission time",
		UnreadableDischarge: "unreadable discharge time",
		UnreadableStay:      "unreadable length of stay",
		Uncomputed:          "a formula with no saved value",
		Rounded:             "a date that a spreadsheet rounded or cut short",
		WrongOrder:          "a date that does not fit the file's order of day and month",
		Backwards:           "discharge before admission",
		Outlier:             "a date far from all others, such as a mistyped year",
		Clipped:             "the start of the period in place of the admission",
		OpenTooLong:         "open for longer than --max-open-days",
		Ragged:              "more or fewer cells than the other rows",
		RepeatedHeader:      "the header again",
	}[r]
}

// Rejection is a row that could not be used.
type Rejection struct {
	Line   int32
	Reason Reason
}
