package scenarios

// Presets returns the note's three wards, smallest first. Beds, arrivals and
// mean stay are the note's. It gives no profiles, so these are illustrative:
// 70.5% of arrivals and 88% of discharges fall after noon, as Powell et al.
// found at one hospital (doi:10.1016/j.jemermed.2010.06.028).
func Presets() []Ward {
	return []Ward{preset("ward-18", 18, 3.03), preset("ward-66", 66, 11.37), preset("ward-500", 500, 90.95)}
}

// Preset returns the preset of that name, and whether there is one.
func Preset(name string) (Ward, bool) {
	for _, w := range Presets() {
		if w.Name == name {
			return w, true
		}
	}
	return Ward{}, false
}

func preset(name string, beds int, arrivalsPerDay float64) Ward {
	return Ward{
		Name: name, Beds: beds, ArrivalsPerDay: arrivalsPerDay, MeanLOSDays: 5.3,
		ArrivalProfile: []float64{
			3.5, 3, 2.5, 2, 1.5, 1.5, 1.5, 1.5, 2, 2.5, 3.5, 4.5,
			5.5, 6, 6.5, 7, 7, 6.5, 6, 6, 5.5, 5.5, 5, 4,
		},
		DischargeProfile: []float64{
			0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.2, 1, 3, 7,
			10, 14, 19, 16, 11, 7, 4.5, 3, 1.8, 1, 0.4, 0.3,
		},
	}
}
