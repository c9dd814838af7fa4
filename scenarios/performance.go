package scenarios

// Performance is how a ward does in its steady state. A value that does not
// exist, such as a simulated wait in an hour with no arrivals, is NaN.
type Performance struct {
	Midnight Midnight
	// Hourly has 24 entries, or none when only midnights were looked at.
	Hourly []Hour
	// Overall covers all patients. It is nil exactly when Hourly is empty.
	Overall *Waits
	// Weekdays has seven entries, Monday first, for a ward with WeekdayArrivals,
	// and none otherwise. A day's midnight is the one at which it begins. The
	// fields above then cover the whole week.
	Weekdays []Performance
}

// Midnight describes X, the number in beds or waiting at midnight.
type Midnight struct {
	Law
	Mean      float64
	SD        float64
	MeanQueue float64 // E (X − N)⁺
	PFull     float64 // P(X ≥ N)
}

// Hour describes one hour of the day.
type Hour struct {
	Hour  int     // 0 to 23
	Queue float64 // mean number waiting at the hour's start
	Waits         // of those who arrive during the hour
}

// Waits describes W, the time from a patient's arrival to that patient's bed.
// Waits of zero count.
type Waits struct {
	PWait     float64 // P(W > 0)
	WaitHours float64 // E W
	PWaitOver float64 // P(W > threshold)
}
