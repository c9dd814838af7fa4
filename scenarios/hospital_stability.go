package scenarios

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/text/spelling"
)

// flowMargin makes a load that just fills its beds exceed them, whatever the rounding.
const flowMargin = 1 + 1e-9

// HospitalOverloadError reports streams that are never placed elsewhere, and ask for
// at least as many beds as they can reach.
type HospitalOverloadError struct {
	Streams, Wards []string
	// Beds are those within reach: a ward that is home to none of the streams counts less its reserve.
	Beds int
	Load float64
}

func (e *HospitalOverloadError) Error() string {
	return fmt.Sprintf("the patients of %s fill %.6g beds on average, and can reach only %d, in %s, so their queue would grow for ever; "+
		"add %d or more there, give them another ward in %s, or give a stream %s",
		spelling.Quoted(e.Streams, mostNamed), e.Load, e.Beds, spelling.Quoted(e.Wards, mostNamed),
		fewestBeds(e.Load)-e.Beds, keyOverflow, keyElsewhereAfterHours)
}

// checkLoads tries every set of waiting streams at once, as a maximum flow (Hall's
// theorem). Each stream's load flows to the beds of its wards, and outliers pass through
// a node that the reserve narrows. If a load gets stuck, the streams that it can reach
// are a set with too few beds.
func (h Hospital) checkLoads() error {
	streams, wards := len(h.Streams), len(h.Wards)
	beds := func(ward int) int { return streams + ward }
	outliers := func(ward int) int { return streams + wards + ward }
	sink := streams + 2*wards
	n := network{from: make([][]int, sink+1)}
	for i, w := range h.Wards {
		n.link(beds(i), sink, float64(w.Beds))
		n.link(outliers(i), beds(i), float64(w.Beds-w.ReservedBeds))
	}
	for _, p := range h.Placements() {
		if p.Outlier {
			n.link(p.Stream, outliers(p.Ward), math.Inf(1))
		} else {
			n.link(p.Stream, beds(p.Ward), math.Inf(1))
		}
	}
	stuck := make([]bool, streams)
	for i, s := range h.Streams {
		if s.ElsewhereAfterHours != nil {
			continue
		}
		reached := n.send(i, sink, s.Load()*flowMargin)
		for other := 0; reached != nil && other <= i; other++ {
			stuck[other] = stuck[other] || reached[other]
		}
	}
	if !slices.Contains(stuck, true) {
		return nil
	}
	return h.overload(stuck)
}

// overload is the error for the chosen streams. It is nil if one ward with all their beds
// could serve them, as it may when stays in hours fit between two stays in midnights.
func (h Hospital) overload(chosen []bool) error {
	var e HospitalOverloadError
	var pooled Ward
	for i, s := range h.Streams {
		if chosen[i] {
			e.Streams, pooled.Streams = append(e.Streams, s.Name), append(pooled.Streams, s.Stream)
		}
	}
	reach := map[int]int{}
	for _, p := range h.Placements() {
		w := h.Wards[p.Ward]
		if p.Outlier {
			w.Beds -= w.ReservedBeds
		}
		if chosen[p.Stream] {
			reach[p.Ward] = max(reach[p.Ward], w.Beds)
		}
	}
	for i, w := range h.Wards {
		if beds, ok := reach[i]; ok {
			e.Wards, e.Beds = append(e.Wards, w.Name), e.Beds+beds
		}
	}
	e.Load = pooled.saturatedLoad()
	if e.Beds >= fewestBeds(e.Load) {
		return nil
	}
	return &e
}

// network is a flow network. Edges 2k and 2k + 1 are each other's reverse.
type network struct {
	from  [][]int // the edges that leave each node
	to    []int
	spare []float64
}

func (n *network) link(from, to int, capacity float64) {
	n.from[from], n.from[to] = append(n.from[from], len(n.to)), append(n.from[to], len(n.to)+1)
	n.to, n.spare = append(n.to, to, from), append(n.spare, capacity, 0)
}

// send adds a flow along shortest paths (Edmonds and Karp). If not all of it fits, it
// returns the nodes that the source still reaches.
func (n *network) send(source, sink int, flow float64) (reached []bool) {
	arrivedBy := make([]int, len(n.from))
	for flow > 0 {
		reached = make([]bool, len(n.from))
		reached[source] = true
		for queue := []int{source}; len(queue) > 0 && !reached[sink]; queue = queue[1:] {
			for _, edge := range n.from[queue[0]] {
				if next := n.to[edge]; !reached[next] && n.spare[edge] > 0 {
					reached[next], arrivedBy[next], queue = true, edge, append(queue, next)
				}
			}
		}
		if !reached[sink] {
			return reached
		}
		sent := flow
		for node := sink; node != source; node = n.to[arrivedBy[node]^1] {
			sent = min(sent, n.spare[arrivedBy[node]])
		}
		for node := sink; node != source; node = n.to[arrivedBy[node]^1] {
			n.spare[arrivedBy[node]] -= sent
			n.spare[arrivedBy[node]^1] += sent
		}
		flow -= sent
	}
	return nil
}
