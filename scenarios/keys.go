package scenarios

// The keys of a scenario file.
const (
	keyName             = "name"
	keyBeds             = "beds"
	keyArrivalsPerDay   = "arrivals_per_day"
	keyMeanLOSDays      = "mean_los_days"
	keyArrivalProfile   = "arrival_profile"
	keyDischargeProfile = "discharge_profile"
	keyWeekdayArrivals  = "weekday_arrivals"
	keyLOSWeights       = "los_weights"
)
