package scenarios

// Performance is how a ward does in its steady state. A value that does not
// exist, such as a simulated wait in an hour with no arrivals, is NaN.
type Performance struct {
	Midnight Midnight
	// Hourly has 24 entries, or none when only midnights were looked at.
	Hourly []Hour
	// Overall covers all patients. It is nil exactly when Hourly is empty.
	Overall *Waits
	// Weekdays has seven entries, Monday first, for a ward that is [Ward.Weekly],
	// and none otherwise. A day's midnight is the one at which it begins. The
	// fields above then cover the whole week.
	Weekdays []Performance
	// Streams has the waits of each of [Ward.Streams], over the whole week, if
	// Overall is not nil.
	Streams []StreamWaits
	// Census has the law of the number in beds at each of the 168 hours of the
	// week, from Monday 00:00, or none where the method does not give it.
	Census []Law

	// Wards has each ward of a [Hospital], and is nil for a lone ward. Specialties
	// follows [Hospital.Specialties], and Placements [Hospital.Placements]. All three
	// cover the whole week.
	Wards       []WardUse
	Specialties []StreamWaits
	Placements  []Placement
}

// WardUse describes one ward of a hospital.
type WardUse struct {
	Name string
	// InBeds, the Outliers among them and PFull are means on the hour. A bed that is
	// being cleaned counts towards PFull but not InBeds.
	InBeds, Outliers, PFull float64
	// AdmissionsPerDay get a bed here, and OutliersPerDay of them as outliers.
	AdmissionsPerDay, OutliersPerDay float64
	// Census is the law of InBeds over all hours, where [Performance] has a Census.
	Census Law
}

// Placement describes one stream's patients in one ward of a hospital.
type Placement struct {
	Stream, Specialty, Ward int  // indexes in those lists
	Outlier                 bool // the ward is not home to the stream
	// InBeds is their mean number on the hour.
	InBeds, AdmissionsPerDay float64
}

// StreamWaits describes the waits of one stream's patients.
type StreamWaits struct {
	Name string
	Waits
	// In a hospital, InBeds is their mean number in beds on the hour, Outliers included.
	InBeds, Outliers float64
}

// Midnight describes X, the number in beds or waiting at midnight. In a hospital, or
// with cleaning, X does not settle the last two measures: MeanQueue is the mean number
// waiting, and PFull the chance that every bed is taken.
type Midnight struct {
	Law
	Mean      float64
	SD        float64
	MeanQueue float64 // E (X − N)⁺
	PFull     float64 // P(X ≥ N)
}

// Hour describes one hour of the day.
type Hour struct {
	Hour   int     // 0 to 23
	Queue  float64 // mean number waiting at the hour's start
	Waits          // of those who arrive during the hour
	InBeds float64 // mean number in beds at the hour's start
}

// Waits describes W, the time from a patient's arrival to that patient's bed, or
// to leaving for elsewhere. Waits of zero count. One who is placed elsewhere
// counts in both chances of waiting, so turning patients away meets no target.
type Waits struct {
	PWait      float64 // P(W > 0)
	WaitHours  float64 // E W
	PWaitOver  float64 // P(W > threshold)
	PElsewhere float64 // the share who are placed elsewhere
	POverflow  float64 // the share who become outliers, in a hospital
}
