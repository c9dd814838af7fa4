// Package arrivals estimates when patients come: their rate, its pattern by weekday, hour
// and season, its drift, and how far days vary beyond chance. Each count stands against
// its exposure, the share of that day's or hour's arrivals that the export can hold.
package arrivals
