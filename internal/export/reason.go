package export

// Reason is why a row was rejected. It is empty for a row that was not.
type Reason string

// The reasons.
const (
	NoAdmission         Reason = "no admission time"
	UnreadableAdmission Reason = "unreadable admission time"
	UnreadableDischarge Reason = "unreadable discharge time"
	UnreadableStay      Reason = "unreadable length of stay"
	Uncomputed          Reason = "a formula with no saved value"
	Rounded             Reason = "a date that a spreadsheet rounded or cut short"
	WrongOrder          Reason = "a date that does not fit the file's order of day and month"
	Backwards           Reason = "discharge before admission"
	Outlier             Reason = "a date far from all others, such as a mistyped year"
	Clipped             Reason = "the start of the period in place of the admission"
	OpenTooLong         Reason = "open for longer than --max-open-days"
	Ragged              Reason = "more or fewer cells than the other rows"
	NoIdentifier        Reason = "an event with no identifier"
	RepeatedHeader      Reason = "the header again"
)

func (r Reason) String() string { return string(r) }

// Rejection is a row that could not be used.
type Rejection struct {
	Line   int32
	Reason Reason
}
