package validate

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"
)

// failedRightLogs judges right logs of every kind of ward, with habits drawn at random.
func failedRightLogs(t *testing.T, logs, patients int, firstSeed uint64) (failed int) {
	t.Helper()
	for i := range logs {
		seed := firstSeed + uint64(i)
		rng, keys := rand.New(rand.NewPCG(seed, 1)), logWards[i%len(logWards)]
		h, runs := randomHabits(rng), []int{1, 1, 3, 20}[rng.IntN(4)]
		file := randomFile(rng)
		log := file.reread(t, h.write(tracedRuns(t, keys, patients, min(runs, patients/200), seed)))
		r, err := AgainstLog(t.Context(), scenarioOf(t, keys), log, Settings{})
		if err != nil {
			t.Fatalf("seed %d, %+v, %+v: %v", seed, h, file, err)
		}
		if !r.Passed {
			_, words := blame(r)
			failed++
			t.Logf("seed %d, ward %d, %d runs, %+v, %+v: %s", seed, i%len(logWards), r.Runs, h, file, words)
		}
	}
	return failed
}

func TestStudyLogFalseAlarms(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	base, _ := strconv.Atoi(os.Getenv("BASE"))
	div, _ := strconv.Atoi(os.Getenv("DIV"))
	for _, c := range []struct{ patients, logs int }{{500, 2400}, {3000, 1200}, {30_000, 360}, {300_000, 36}} {
		failed := failedRightLogs(t, c.logs/div, c.patients, uint64(base+c.patients*100))
		t.Logf("%d patients: %d of %d logs failed", c.patients, failed, c.logs/div)
	}
}
