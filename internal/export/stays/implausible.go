package stays

import (
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// implausibleFalseAlarm is the chance of each finding here on a ward that is as near to it as any true one.
const implausibleFalseAlarm = 1e-4

// NightDischarges is the share of the discharges from 20:00 to 07:00, if it is surely over
// half, and else 0. A flat profile has 46% then, and a real ward under a quarter.
func NightDischarges(rows []Row) float64 {
	const hour = stamp.MinutesPerHour
	m := MinutesOf(rows, Discharge)
	night, all := sum(m[1:7*hour])+sum(m[20*hour:]), sum(m[1:]) // 00:00 may be a date alone
	// One default time, or a clock of twelve hours, is another fault.
	otherFault := m.FewBut(0) || 2*slices.Max(m[1:]) > all || sum(m[hour:13*hour]) == all && sum(m[12*hour:13*hour]) > 0
	if otherFault || binomialTail(night, all, 0.5) >= implausibleFalseAlarm {
		return 0
	}
	return float64(night) / float64(all)
}

// OfNoLength counts the stays that end in the minute in which they begin, if they are over 1 in
// 100 and more than chance and rounding explain, and is else 0.
func OfNoLength(rows []Row) int {
	// Of the stays of up to two hours, at most these shares truly have no length.
	const ifOnTheHour, ifExact = 0.5, 0.1
	none, exact, brief := 0, 0, 0
	for _, r := range rows {
		switch {
		case r.Discharged == r.Admitted && r.Admitted.MinuteOfDay() != 0:
			none, exact = none+1, exact+min(1, r.Admitted.MinuteOfDay()%roundMinutes)
		case r.Discharged > r.Admitted && r.Discharged <= r.Admitted+2*stamp.MinutesPerHour:
			brief++
		}
	}
	chance := ifOnTheHour
	if 2*exact > none {
		chance = ifExact
	}
	if 100*none <= len(rows) || binomialTail(none, none+brief, chance) >= implausibleFalseAlarm {
		return 0
	}
	return none
}
