package plan

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/scenarios"
)

// Group is the plan for one value of the column that parts an export.
type Group struct {
	Name string
	// Err says why the group has no Advice.
	Err error
	Advice
}

// Groups is the plan for each group, and for all that could be planned in one pool.
type Groups struct {
	Each []Group
	// Pool has its beds, their range and a replay, and nothing more.
	Pool Advice
	// Planned counts the groups in the pool. Apart is the sum of their beds, and
	// ReplayApart that of their replays, or 0 if one has none.
	Planned, Apart, ReplayApart int
	// LowApart and HighApart are the sums of their ranges, and Bound counts those that
	// are capacity bound.
	LowApart, HighApart, Bound int
}

// Pooled are the groups that could be planned.
func (g Groups) Pooled() []Group {
	return lists.Filter(g.Each, func(g Group) bool { return g.Err == nil })
}

// ForGroups plans for each of an export's groups. Beds that are given are the pool's.
// It is an error if no group can be planned.
func ForGroups(ctx context.Context, e export.Export, s Settings) (Groups, error) {
	const groupsShare = 0.9 // of the progress
	whole := s.Plan
	s.Plan = whole.Part(0, groupsShare)
	each, err := planEach(ctx, e.Groups, s)
	if err != nil {
		return Groups{}, err
	}
	planned := Groups{Each: each}.Pooled()
	if len(planned) == 0 {
		return Groups{}, fmt.Errorf("none of the %d groups can be planned; for the first, %w", len(each), each[0].Err)
	}
	g := Groups{Each: each, Planned: len(planned), Bound: lists.Count(planned, func(g Group) bool { return g.CapacityBound })}
	for _, group := range planned {
		g.Apart, g.LowApart, g.HighApart = g.Apart+group.Beds, g.LowApart+group.Low, g.HighApart+group.High
	}
	if !slices.ContainsFunc(planned, func(g Group) bool { return g.Replay == nil }) {
		g.ReplayApart = lists.Sum(planned, func(g Group) int { return g.Replay.Beds })
	}
	s.Plan = whole.Part(groupsShare, 1)
	if g.Pool, err = pool(ctx, e, planned, s); err != nil {
		return Groups{}, fmt.Errorf("with the groups in one pool: %w", err)
	}
	return g, nil
}

// planEach gives each group one worker, since much of a fit cannot use two. A group keeps its own error.
func planEach(ctx context.Context, parts []export.Group, s Settings) ([]Group, error) {
	groups := make([]Group, len(parts))
	err := parallel.Each(ctx, len(parts), s.Plan.Workers, s.Plan.Progress, func(ctx context.Context, i int, progress func(float64)) error {
		part, own := parts[i], s
		own.Fit.Name, own.Fit.Beds, own.Plan.Workers, own.Plan.Progress = fmt.Sprintf("%.200s", part.Name), 0, 1, progress
		groups[i] = Group{Name: part.Name, Err: part.Err}
		if part.Err == nil {
			groups[i].Advice, groups[i].Err = ForExport(ctx, part.Export, own)
		}
		return ctx.Err()
	})
	return groups, err
}

// pool puts the streams of the fitted wards into one. Fitting the pooled rows
// instead would lose the demand that the full wards hide, and so overstate the
// saving. It is done only if the streams are more than a ward may have.
func pool(ctx context.Context, e export.Export, groups []Group, s Settings) (Advice, error) {
	a := Advice{BedsSource: Estimated}
	var wards, lighter, heavier []scenarios.Ward
	var records, histories []replay.Record
	for _, g := range groups {
		wards, lighter, heavier = append(wards, g.Ward), append(lighter, g.ends[0]), append(heavier, g.ends[1])
		records, histories = append(records, g.record), append(histories, g.history)
		a.CapacityBound = a.CapacityBound || g.CapacityBound
		if g.BedsSource == Peak {
			a.BedsSource = Peak
		}
	}
	a.Ward, a.ends = union(s.Fit.Name, wards), []scenarios.Ward{union(s.Fit.Name, lighter), union(s.Fit.Name, heavier)}
	a.record, a.history = replay.Pool(records), replay.Pool(histories)
	if tooLarge := a.Ward.CheckValues(); tooLarge != nil {
		whole, err := fitted(ctx, e, s)
		if err != nil {
			return Advice{}, err
		}
		a.Ward, a.Fit, a.ends, a.Refitted = whole.Ward, whole.Fit, whole.ends, true
	}
	if s.Fit.Beds != 0 {
		a.Ward.Beds, a.BedsSource = s.Fit.Beds, Given
	}
	err := a.size(ctx, s.Targets, s.Plan)
	return a, err
}

// union is one ward with the beds and the streams of all.
func union(name string, wards []scenarios.Ward) scenarios.Ward {
	pool := scenarios.Ward{Name: name}
	for i, w := range wards {
		pool.Beds += w.Beds
		for _, stream := range w.AllStreams() {
			stream.Name = fmt.Sprintf("%d. %.100s: %.50s", i+1, w.Name, cmp.Or(stream.Name, "all"))
			pool.Streams = append(pool.Streams, stream)
		}
	}
	return pool
}
