package events

// ward is one ward of a hospital. It knows when it next has a bed for each kind of patient.
type ward struct {
	// freeAt is when a bed is free, and spareAt when more than the reserve are, so that
	// it takes an outlier. Either may be in the past.
	freeAt, spareAt ticks
	// reserve has the times of the beds that are free first, in order, and rest those
	// of the others. So an outlier must wait for the earliest of the rest.
	reserve []ticks
	rest    beds

	size, reserved      int
	cleaning            ticks
	homeTo, overflowFor []place
}

// start empties the ward.
func (w *ward) start() {
	clear(resize(&w.reserve, w.reserved))
	w.rest.limit = w.size - w.reserved
	w.rest.start()
	w.refresh(0)
}

// occupy takes a free bed, until it has been cleaned after the discharge.
func (w *ward) occupy(now, discharge ticks) {
	until := discharge + w.cleaning
	if w.reserved == 0 {
		w.rest.occupy(until)
		w.refresh(now)
		return
	}
	if w.spareAt < until { // the earliest of the rest joins the reserve, in this bed's place
		w.rest.occupy(until)
		until = w.spareAt
	}
	i := 0
	for ; i+1 < len(w.reserve) && w.reserve[i+1] < until; i++ {
		w.reserve[i] = w.reserve[i+1]
	}
	w.reserve[i] = until
	w.refresh(now)
}

func (w *ward) refresh(now ticks) {
	w.spareAt = w.rest.earliest(now)
	w.freeAt = w.spareAt
	if w.reserved > 0 {
		w.freeAt = w.reserve[0]
	}
}
