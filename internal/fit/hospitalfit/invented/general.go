package invented

import "github.com/wardsim/wardsim/scenarios"

// General is a small hospital whose medicine has outgrown its wards, while surgery has beds to spare.
func General() scenarios.Hospital {
	stream := func(name string, perDay, nights, sd float64, home, overflow []string) scenarios.HospitalStream {
		return scenarios.HospitalStream{Home: home, Overflow: overflow, Stream: scenarios.Stream{
			Name: name, ArrivalsPerDay: perDay, MeanLOSDays: nights, SDLOSDays: &sd,
			ArrivalProfile:   []float64{4, 3, 3, 2, 2, 1, 1, 2, 2, 3, 4, 5, 6, 6, 7, 7, 7, 7, 6, 6, 5, 5, 5, 4},
			DischargeProfile: []float64{0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 7, 10, 14, 18, 16, 11, 7, 4, 3, 2, 1, 0, 0},
			WeekdayArrivals:  []float64{11, 11, 11, 11, 10, 8, 8},
		}}
	}
	return scenarios.Hospital{
		Name: "general",
		Wards: []scenarios.HospitalWard{
			{Name: "Ash", Beds: 22}, {Name: "Birch", Beds: 20}, {Name: "Cedar", Beds: 16, ReservedBeds: 2},
			{Name: "Elm", Beds: 24, ReservedBeds: 3}, {Name: "Oak", Beds: 32, ReservedBeds: 1},
		},
		Streams: []scenarios.HospitalStream{
			stream("Medicine", 7, 6.5, 7, []string{"Ash", "Birch"}, []string{"Cedar", "Oak", "Elm"}),
			stream("Cardiology", 2.4, 5, 4.5, []string{"Cedar"}, []string{"Birch", "Oak"}),
			stream("Orthopaedics", 2.6, 7, 6, []string{"Elm"}, []string{"Oak"}),
			stream("Surgery", 4.5, 4.2, 4, []string{"Oak"}, []string{"Elm", "Cedar"}),
		},
	}
}
