package main

import (
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestPeersAgreeOnDistrictAndNotOnAnotherReserve(t *testing.T) {
	t.Parallel()
	right := scenarios.HospitalPresets()[0]
	wrong := right.Clone()
	wrong.Wards[2].ReservedBeds = 14
	all := mustAlternate(t, hospitalJob(simulator, right, 30_000), hospitalJob(simulator, wrong, 30_000),
		hospitalJob(heapPeer, right, 10_000), hospitalJob(simpyPeer, right, 1000))
	for _, peer := range all[2:] {
		if c := agreement(all[0], peer); c.failed {
			t.Errorf("%s: %s", peer.job.Program, c.evidence)
		}
		if c := agreement(all[1], peer); !c.failed {
			t.Errorf("%s: a large reserve passes: %s", peer.job.Program, c.evidence)
		}
	}
}
