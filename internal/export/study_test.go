package export

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	firstSeed = flag.Uint64("first-seed", 1, "of the study's exports")
	studySize = flag.Int("exports", 3000, "how many the study reads")
)

// alarmRate is the reader's half of the 1 in 100 clean exports that may get a warning.
const alarmRate = 0.005

// alarms returns all that the reader says against a clean export of a random shape.
func alarms(t *testing.T, seed uint64) ([]string, shape) {
	r := seeded(seed)
	const fewest = 10
	var s shape
	var all []visit
	for len(all) < fewest {
		s = randomShape(r)
		all = s.simulate(r)
	}
	if s.end == followedOut && s.sameDay == 0 && r.IntN(2) == 0 { // a ward that is often full
		all = inBeds(all, 1+int(1.1*s.perDay*s.meanStay))
	}
	layout := pick(r, iso, "02/01/2006 15:04")
	columns := slices.DeleteFunc(harmless(r, all, layout), func(extra) bool { return r.IntN(3) > 0 })
	e, err := read(t, exportOf(all, layout, columns...), Options{Order: Orders()[0]})
	if err != nil {
		return []string{err.Error()}, s
	}
	if len(e.Stays)+len(e.Rejected)+e.Joined+e.Unfollowed != len(all) {
		t.Errorf("seed %d: not all of %d rows are counted", seed, len(all))
	}
	return e.Warnings, s
}

func countAlarms(t *testing.T, exports int) (alarmed int) {
	kinds, particulars := map[string]int{}, regexp.MustCompile(`"[^"]*"|[\d:-]+`)
	for seed := *firstSeed; seed < *firstSeed+uint64(exports); seed++ {
		said, s := alarms(t, seed)
		alarmed += min(1, len(said))
		for _, text := range said {
			t.Logf("seed %d, %+v: %.190s", seed, s, text)
			words := strings.Fields(particulars.ReplaceAllString(text, "_"))
			kinds[strings.Join(words[:min(len(words), 7)], " ")]++
		}
	}
	t.Logf("%d of %d clean exports got a warning or a refusal: %v", alarmed, exports, kinds)
	return alarmed
}

func TestCleanExportsAreQuiet(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	// At alarmRate, 60 exports give more than 3 alarms once in 4,000 times.
	if n := countAlarms(t, 60); n > 3 {
		t.Errorf("%d alarms", n)
	}
}

func TestStudyOfFalseAlarms(t *testing.T) {
	t.Parallel()
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	exports := *studySize
	if n := countAlarms(t, exports); float64(n) > alarmRate*float64(exports) {
		t.Errorf("%d alarms in %d exports", n, exports)
	}
}
