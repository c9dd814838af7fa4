package scenarios

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Presets returns the note's three wards, smallest first. Beds, arrivals and
// mean stay are the note's. It gives no profiles, so these are illustrative:
// 70.5% of arrivals and 88% of discharges fall after noon, as Powell et al.
// found at one hospital (doi:10.1016/j.jemermed.2010.06.028).
func Presets() []Ward {
	return []Ward{preset("ward-18", 18, 3.03), preset("ward-66", 66, 11.37), preset("ward-500", 500, 90.95)}
}

// AllPresets returns [Presets], and then two general wards: an illustrative acute
// unit, and a published stroke unit.
func AllPresets() []Ward { return append(Presets(), acuteUnit(), strokeUnit()) }

// Preset returns the preset of that name, and whether there is one.
func Preset(name string) (Ward, bool) {
	return lists.Find(AllPresets(), func(w Ward) bool { return w.Name == name })
}

// HospitalPresets returns the preset hospitals.
func HospitalPresets() []Hospital { return []Hospital{district()} }

// PresetAny is [Preset] for a ward or a hospital.
func PresetAny(name string) (Scenario, bool) {
	for _, h := range HospitalPresets() {
		if h.Name == name {
			return h, true
		}
	}
	if w, ok := Preset(name); ok {
		return w, true
	}
	return nil, false
}

// district is invented, to show the keys of a hospital.
func district() Hospital {
	p := preset("", 0, 0)
	return Hospital{
		Name: "district",
		Wards: []HospitalWard{
			{Name: "m1", Beds: 30, CleaningHours: 1.5}, {Name: "m2", Beds: 28, CleaningHours: 1.5},
			{Name: "surgical", Beds: 32, ReservedBeds: 3}, {Name: "escalation", Beds: 6},
		},
		Streams: []HospitalStream{{
			Home: []string{"m1", "m2"}, Overflow: []string{"surgical", "escalation"}, OverflowAfterHours: 4,
			Stream: Stream{
				Name: "medicine", ArrivalsPerDay: 9.5, ArrivalProfile: p.ArrivalProfile, MeanLOSDays: 6, SDLOSDays: new(7.0),
				DischargeProfile: p.DischargeProfile, WeekdayDischarges: []float64{10, 11, 11, 11, 13, 6, 4},
			},
		}, {
			Home: []string{"surgical"}, Overflow: []string{"m2", "m1"}, OverflowRounds: []int{8, 20},
			Stream: Stream{
				Name: "emergency surgery", ArrivalsPerDay: 3, ArrivalProfile: p.ArrivalProfile, MeanLOSDays: 4, DischargeProfile: p.DischargeProfile,
			},
		}, {
			Home: []string{"surgical"},
			Stream: Stream{
				Name: "elective", ArrivalsPerDay: 5, ArrivalDispersion: new(0.0), WeekdayArrivals: []float64{1, 1, 1, 1, 1, 0, 0},
				ArrivalProfile: []float64{0, 0, 0, 0, 0, 0, 0, 5, 3, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
				MeanLOSDays:    2.5, SDLOSDays: new(1.0), DischargeProfile: p.DischargeProfile, ElsewhereAfterHours: new(5.0),
			},
		}},
	}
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

// acuteUnit is invented, to show the keys of a general ward.
func acuteUnit() Ward {
	profiles := preset("", 0, 0)
	return Ward{Name: "acute-unit", Beds: 48, Streams: []Stream{
		{
			Name: "overnight", ArrivalsPerDay: 16, ArrivalProfile: profiles.ArrivalProfile,
			WeekdayArrivals: []float64{12, 11, 10, 10, 11, 8, 8}, SeasonalArrivals: []float64{1.1, 1, 0.9, 1},
			ArrivalDispersion: new(1.3), MeanLOSDays: 2.4, SDLOSDays: new(2.2), DischargeProfile: profiles.DischargeProfile,
			WeekdayDischarges: []float64{10, 10, 10, 10, 11, 8, 6}, ElsewhereAfterHours: new(12.0),
		},
		{
			Name: "same-day", ArrivalsPerDay: 6, MeanStayHours: 5, SDStayHours: new(2.0), ElsewhereAfterHours: new(4.0),
			ArrivalProfile: []float64{0, 0, 0, 0, 0, 0, 0, 1, 3, 5, 6, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0},
		},
		{
			Name: "booked", ArrivalsPerDay: 1.4, ArrivalDispersion: new(0.0), WeekdayArrivals: []float64{1, 1, 1, 1, 1, 0, 0},
			ArrivalProfile:   []float64{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
			StayHoursWeights: []float64{0, 1, 4, 4, 2, 1},
		},
	}}
}

// strokeUnit is the acute stroke unit of Monks et al. 2016, as a loss system with
// lognormal stays (doi:10.1186/s12913-016-1789-4). They give their figures in days.
func strokeUnit() Ward {
	stream := func(name string, share, daysBetween, meanDays, sdDays float64) Stream {
		hours := func(days float64) float64 { return math.Round(days*HoursPerDay*100) / 100 }
		return Stream{
			Name: name, ArrivalsPerDay: math.Round(share/daysBetween*1e6) / 1e6,
			MeanStayHours: hours(meanDays), SDStayHours: new(hours(sdDays)), ElsewhereAfterHours: new(0.0),
		}
	}
	return Ward{Name: "stroke-unit", Beds: 10, Streams: []Stream{
		stream("stroke", 0.87, 1.2, 7.4, 8.61),
		stream("stroke, shorter stay", 0.13, 1.2, 4.6, 4.8),
		stream("TIA", 1, 9.3, 1.8, 2.3),
		stream("neurological", 1, 3.6, 4, 5),
		stream("other", 1, 3.2, 3.8, 5.2),
	}}
}
