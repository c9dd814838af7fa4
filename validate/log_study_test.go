package validate

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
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
	for _, c := range []struct{ patients, logs int }{{500, 1500}, {3000, 600}, {30_000, 105}} {
		t.Run(fmt.Sprint(c.patients), func(t *testing.T) {
			failed := failedRightLogs(t, c.logs, c.patients, uint64(5e8+c.patients*100))
			t.Logf("%d patients: %d of %d logs failed", c.patients, failed, c.logs)
		})
	}
}

// The errors that a log says it would show are planted, and should fail 9 times in 10.
func TestStudyLogPower(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	const logs = 50
	caught := func(keys, right string, value float64, patients int, part string) (n int) {
		key, _, _ := strings.Cut(right, " ")
		for seed := range uint64(logs) {
			wrong := strings.Replace(keys, right, fmt.Sprint(key, " ", value), 1)
			if parts, _ := blame(judged(t, keys, leftOut.write(tracedRuns(t, wrong, patients, 1, 6e8+seed)))); slices.Equal(parts, []string{part}) {
				n++
			}
		}
		return n
	}
	for _, c := range []struct {
		keys, stay string
		mean       float64
	}{
		{"beds: 30, arrivals_per_day: 5, mean_los_days: 4.4", "mean_los_days: 4.4", 4.4},
		{"beds: 30, arrivals_per_day: 5, mean_stay_hours: 80", "mean_stay_hours: 80", 80},
	} {
		const patients = 4000
		said := judged(t, c.keys, leftOut.write(tracedRuns(t, c.keys, patients, 1, 1)))
		t.Logf("%s: rate %.1f%% high, %d of %d; stays %.1f%% long, %d", c.keys,
			100*said.RateError, caught(c.keys, "arrivals_per_day: 5", 5*(1+said.RateError), patients, "arrivals"), logs,
			100*said.StayError, caught(c.keys, c.stay, c.mean*(1+said.StayError), patients, "stays"))
	}
	t.Logf("rate 4%% high in 30,000 patients: %d of %d", caught(noteKeys, "arrivals_per_day: 5", 5.2, 30_000*8/7, "arrivals"), logs)
}
