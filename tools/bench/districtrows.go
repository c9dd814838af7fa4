package main

import (
	"fmt"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// hospitalJob gives a peer a warm-up that is ample for each hospital here.
func hospitalJob(p program, h scenarios.Hospital, days int64) job {
	return job{Program: p, Ward: scenarios.Ward{Name: h.Name}, Hospital: &h, PeerStreams: peerStreams(h),
		Measured: hospitalMeasures, Days: days, Warmup: 700, Workers: 1}
}

// districts is so many copies of district, in which medicine may overflow to any surgical or escalation ward.
func districts(copies int) scenarios.Hospital {
	return linked(scenarios.HospitalPresets()[0], copies, 1, copies-1)
}

// crowdedDistrict has half as much medicine again as it can serve, and about 800 who wait.
func crowdedDistrict() scenarios.Hospital {
	h := scenarios.HospitalPresets()[0]
	h.Name, h.Streams[0].ArrivalsPerDay, h.Streams[0].ElsewhereAfterHours = "district with 800 waiting", 20, new(960.0)
	return h
}

func districtRows(e effort) trial {
	district, days := scenarios.HospitalPresets()[0], pick[int64](e, 1_000_000, 50_000)
	jobs := []job{
		hospitalJob(simulator, district, days), hospitalJob(heapPeer, district, days/4), hospitalJob(simpyPeer, district, days/100),
		simulation(district.Pooled(), sim.Events, days), hospitalJob(simulator, district, days/10),
		hospitalJob(simulator, districts(10), days/5), hospitalJob(heapPeer, districts(10), days/50),
		hospitalJob(simulator, crowdedDistrict(), days), hospitalJob(heapPeer, crowdedDistrict(), days/10),
	}
	return trial{jobs, func(all []series) []row {
		ours, heap, simpy, pooled, short := all[0], all[1], all[2], all[3], all[4]
		return []row{
			{"district, against a heap of all events", ours.fasterThan(heap), agreement(ours, heap)},
			{"district, against SimPy", ours.fasterThan(simpy), agreement(ours, simpy)},
			{"district, against events on its streams in one ward", ours.patientCostBeside(pooled), agreement(ours, heap)},
			{"40 wards, against district's 4", all[5].patientCostBeside(ours), agreement(all[5], all[6])},
			{"district with 800 waiting, against district", all[7].patientCostBeside(ours), agreement(all[7], all[8])},
			{"district, for ten times the days", fmt.Sprintf("%s against %s", mebibytes(ours.median(peak)), mebibytes(short.median(peak))), agreement(ours, short)},
		}
	}}
}
