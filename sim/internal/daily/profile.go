package daily

import "math"

const (
	// profileCells is enough that about 1 look-up in 200 needs a search.
	profileCells = 2048
	// negligibleShare of a day's events is too little to be drawn, and its
	// reciprocal could overflow.
	negligibleShare = 0x1p-64
)

// profile inverts the distribution function of the time of day, which is
// linear within each hour.
type profile struct {
	// guide has, for each cell of quantiles, the earliest hour that it can give.
	// The last entry serves a quantile that was rounded up to 1.
	guide [profileCells + 1]uint8
	hours [hoursPerDay]profileHour
}

// profileHour is one hour's range of quantiles, counted in cells.
type profileHour struct {
	from, to float64
	slope    float64 // hours for each cell
	start    float64 // the hour itself
}

// newProfile takes each hour's share of a day's events.
func newProfile(shares [hoursPerDay]float64) *profile {
	p := new(profile)
	from, last := 0.0, 0
	for h, share := range shares {
		p.hours[h] = profileHour{from: from, to: from, start: float64(h)}
		if to := from + share*profileCells; share > negligibleShare && to > from {
			p.hours[h].to, p.hours[h].slope = to, 1/(to-from)
			from, last = to, h
		}
	}
	p.hours[last].to = math.Inf(1) // so that rounding cannot carry a search past it
	h := uint8(0)
	for cell := range p.guide {
		for float64(cell) >= p.hours[h].to {
			h++
		}
		p.guide[cell] = h
	}
	return p
}

// at returns the time of day in hours at a quantile counted in cells, and its hour.
func (p *profile) at(quantile float64) (float64, uint8) {
	h := p.guide[int(quantile)]
	for quantile >= p.hours[h].to {
		h++
	}
	hour := &p.hours[h]
	return hour.start + (quantile-hour.from)*hour.slope, h
}
