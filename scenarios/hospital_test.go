package scenarios

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const twoWards = wardList + streamList

const wardList = `wards:
  - {name: east, beds: 10}
  - {name: west, beds: 8, reserved_beds: 2}
`

const streamList = `streams:
  - name: medicine
    arrivals_per_day: 2
    mean_los_days: 4
    home: [east]
`

func TestAHospitalIsReadBackAsWritten(t *testing.T) {
	large := Hospital{Name: "large: no", Caveats: []string{"Invented."}}
	for i := range 100 {
		large.Wards = append(large.Wards, HospitalWard{Name: fmt.Sprint("0", i, ", annexe"), Beds: 30})
	}
	for i := range 200 {
		s := HospitalStream{Stream: acuteUnit().Streams[i%3], Specialty: "null", Home: []string{large.Wards[i/2].Name}}
		s.Name = fmt.Sprint(i)
		for n := 1; n < 100; n++ {
			s.Overflow = append(s.Overflow, large.Wards[(i/2+n)%100].Name)
		}
		large.Streams = append(large.Streams, s)
	}
	for _, h := range append(HospitalPresets(), large) {
		asJSON, _ := json.Marshal(h)
		for _, data := range [][]byte{FormatHospital(h), asJSON} {
			if got, warnings, err := ParseAny("f", data); err != nil || warnings != nil || !cmp.Equal(got, h) {
				t.Errorf("%s: %v, %v\n%s", h.Name, err, warnings, cmp.Diff(Scenario(h), got))
			}
		}
	}
}

func TestAHospitalsFaultsHaveAPlaceACauseAndACure(t *testing.T) {
	for _, c := range [][3]string{
		{"[east]", "[eats]", `f:8: stream "medicine": home names "eats", which is not one of the wards; did you mean "east"?`},
		{"[east]", "[icu]", `add it to wards, or choose from "east" and "west"`},
		{"[east]", "[east]\n    overflow: [west, East]", `f:9: stream "medicine": overflow names "east", which is in home already; name each ward once`},
		{"[east]", "[]", "f:8: stream \"medicine\": home is missing, and so is overflow, so its patients have nowhere to go; add a line such as `home: [east]`"},
		{"[east]", "east\n    overflow_rounds: [0]", "f:9: stream \"medicine\": overflow_rounds has 0; give hours of the day from 1 to 24, with 24 for midnight"},
		{"[east]", "east\n    overflow_rounds: []", "overflow_rounds has 0 hours"},
		{"[east]", "east\n    overflow_rounds: [8.5]", "give a whole number"},
		{"[east]", "east\n    overflow_after_hours: -1", "overflow_after_hours is -1; give hours from 0"},
		{"[east]", "east\n    beds: 3", "f:9: beds belongs to a ward"},
		{"name: west", "name: east", `f:3: ward "east": name is that of ward number 1 too; give each ward its own`},
		{"name: west, ", "", "f:3: wards item 2 has no name"},
		{"beds: 8, ", "", `f:3: ward "west": beds is missing`},
		{"beds: 8", "beds: 0", `f:3: ward "west": beds is 0`},
		{"reserved_beds: 2", "reserved_beds: 9", `f:3: ward "west": reserved_beds is 9, and beds is 8; give from 0 to 8`},
		{"reserved_beds: 2", "cleaning_hours: -2", "cleaning_hours is -2"},
		{"wards:", "beds: 18\nwards:", "f:1: beds stands beside wards"},
		{"wards:", "mean_los_days: 3\nwards:", "f:1: mean_los_days stands beside streams"},
		{wardList, "beds: 9\n", "f:6: home belongs to a hospital"},
		{wardList, "wards: []\n", "f:1: wards has 0 items; give 1 to 1000"},
		{streamList, "", "f: streams is missing"},
		{"- name: medicine", "- &loop\n    <<: *loop", "merges a mapping into itself"},
	} {
		if _, _, err := ParseAny("f", []byte(strings.Replace(twoWards, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got  %v\nwant %s", err, c[2])
		}
	}
	if _, _, err := Parse("f", []byte(twoWards)); err == nil || !strings.Contains(err.Error(), "it is a hospital") {
		t.Errorf("Parse gave %v", err)
	}
}

func TestDirectivesAndMergeKeysAreRead(t *testing.T) {
	w, _, err := Parse("f", []byte(`%YAML 1.2
---
beds: 9
streams:
  - &a {name: a, arrivals_per_day: 1, mean_los_days: 2}
  - &b {name: b, <<: *a, mean_los_days: 3}
  - {<<: [*b, *a], name: c}`))
	want := []Stream{{Name: "a", ArrivalsPerDay: 1, MeanLOSDays: 2}, {Name: "b", ArrivalsPerDay: 1, MeanLOSDays: 3}, {Name: "c", ArrivalsPerDay: 1, MeanLOSDays: 3}}
	if err != nil || !cmp.Equal(w.Streams, want) {
		t.Errorf("got %+v, %v", w.Streams, err)
	}
}

func TestTheFlowFindsAnOverloadedSetExactlyWhenOneExists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var h Hospital
		for i := range 4 {
			beds := 1 + r.IntN(5)
			h.Wards = append(h.Wards, HospitalWard{Name: fmt.Sprint(i), Beds: beds, ReservedBeds: r.IntN(beds + 1)})
		}
		for i := range 4 {
			s := HospitalStream{Stream: Stream{Name: fmt.Sprint(i), ArrivalsPerDay: float64(1+r.IntN(6)) / 2, MeanLOSDays: 1}}
			order := strings.Fields(strings.Trim(fmt.Sprint(r.Perm(4)), "[]"))
			homes := r.IntN(3)
			s.Home, s.Overflow = order[:homes], order[homes:3-r.IntN(2)]
			h.Streams = append(h.Streams, s)
		}
		overloaded := false
		for set := 1; set < 1<<4; set++ {
			var reach [4]int
			load := 0.0
			for _, p := range h.Placements() {
				if w := h.Wards[p.Ward]; set>>p.Stream&1 == 1 && p.Outlier {
					reach[p.Ward] = max(reach[p.Ward], w.Beds-w.ReservedBeds)
				} else if set>>p.Stream&1 == 1 {
					reach[p.Ward] = w.Beds
				}
			}
			for i, s := range h.Streams {
				load += s.Load() * float64(set>>i&1)
			}
			overloaded = overloaded || load >= float64(reach[0]+reach[1]+reach[2]+reach[3])
		}
		err := h.Check()
		if _, refused := errors.AsType[*HospitalOverloadError](err); refused != overloaded || !refused && err != nil {
			t.Fatalf("%+v: overloaded %v, but got %v", h, overloaded, err)
		}
	}
}

func TestCleaningCostsCapacity(t *testing.T) {
	lastHour := make([]float64, HoursPerDay)
	lastHour[23] = 1
	for want, w := range map[int]Ward{
		16: {ArrivalsPerDay: 10, MeanStayHours: 24, CleaningHours: 12},
		21: {ArrivalsPerDay: 10, MeanLOSDays: 2, DischargeProfile: lastHour},
		24: {ArrivalsPerDay: 10, MeanLOSDays: 2, DischargeProfile: lastHour, CleaningHours: 0.35}, // 35% of beds miss the day
		23: {ArrivalsPerDay: 10, MeanLOSDays: 2, CleaningHours: 6},
	} {
		if got := w.FewestStableBeds(); got != want {
			t.Errorf("%+v needs %d beds, want %d", w, got, want)
		}
	}
}

func FuzzParseAny(f *testing.F) {
	f.Add([]byte(twoWards))
	f.Add(FormatHospital(district()))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _, _ := ParseAny("f", data)
		if h, ok := s.(Hospital); ok {
			_ = h.Check()
			if again, _, err := ParseAny("f", FormatHospital(h)); err != nil || !cmp.Equal(again, s) {
				t.Errorf("%v\n%s", err, cmp.Diff(s, again))
			}
		}
	})
}
