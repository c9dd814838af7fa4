package hospitalfit_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
	"github.com/wardsim/wardsim/scenarios"
)

var update = flag.Bool("update", false, "simulate docs/examples/hospital.csv again")

// quick is for tests of what needs no precise calibration.
var quick = hospitalfit.Settings{Patients: 1}

func TestASimulatedHospitalIsFoundAgain(t *testing.T) {
	t.Parallel()
	h := invented.General()
	r := mustFit(t, exportOf(t, h, 3*365, 1), hospitalfit.Settings{Patients: 40_000})
	if diff := cmp.Diff(h.Wards, r.Hospital.Wards); diff != "" {
		t.Errorf("the wards differ (-true +fitted):\n%s", diff)
	}
	if len(r.Hospital.Streams) != len(h.Streams) {
		t.Fatalf("got %d streams, want one for each specialty", len(r.Hospital.Streams))
	}
	for _, got := range r.Hospital.Streams {
		want := h.Streams[slices.IndexFunc(h.Streams, func(s scenarios.HospitalStream) bool { return s.Name == got.Specialty })]
		if !slices.Equal(got.Home, want.Home) || !slices.Equal(got.Overflow, want.Overflow) {
			t.Errorf("%s goes to %v and then %v, want %v and %v", want.Name, got.Home, got.Overflow, want.Home, want.Overflow)
		}
	}
	for _, change := range []map[int]int{{0: -6}, {0: 6, 4: -6}} {
		within(t, fmt.Sprint("outliers after ", change), outliersWith(t, r.Hospital, h, change, 80_000), outliersWith(t, h, h, change, 80_000), foresight)
	}
}

func TestCleaningAndTheWaitBeforeOverflowAreFound(t *testing.T) {
	t.Parallel()
	h := general("slow", func(h *scenarios.Hospital) {
		h.Wards[0].CleaningHours, h.Streams[0].OverflowAfterHours = 2, 12
	})
	r := mustFit(t, exportOf(t, h, 2*365, 2), hospitalfit.Settings{Patients: 40_000})
	within(t, "cleaning", r.Hospital.Wards[0].CleaningHours, 2, 0.01) // a minute
	within(t, "outliers", r.Modelled.Outliers, r.Observed.Outliers, foresight)
	medicine := r.Hospital.Streams[slices.IndexFunc(r.Hospital.Streams, func(s scenarios.HospitalStream) bool { return s.Specialty == "Medicine" })]
	if medicine.OverflowAfterHours < 4 || r.Hospital.Wards[1].CleaningHours != 0 {
		t.Errorf("medicine overflows after %v hours, and the wards are %v", medicine.OverflowAfterHours, r.Hospital.Wards)
	}
}

func TestTheRealHospital(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	r := mustFit(t, realExport(t), hospitalfit.Settings{Patients: 100_000})
	checkRealFit(t, r)
	w := r.Wards
	if len(w) != 30 || len(r.Specialties) != 15 || !w[11].Closed || !w[24].DayUnit || !w[28].DayUnit || !w[25].PartTime || w[0].Closed || w[0].PartTime {
		t.Errorf("got %d wards and %d specialties, or the wrong ones closed, day units or part-time", len(w), len(r.Specialties))
	}
}

// untidy is a year of the invented hospital in which Elm closes, with a day unit, a full one, a ward and
// a specialty of one stay each, a specialty with no ward of its own, and blank cells.
func untidy(t *testing.T) []byte {
	lines := strings.Split(strings.TrimSpace(string(textOf(t, invented.General(), 364, 3))), "\n")
	for i, line := range lines[1:] {
		cells := strings.Split(line, ",")
		switch {
		case cells[0] == "Elm" && cells[2] >= "2024-09":
			cells[0] = "Oak"
		case i%100 == 0:
			cells[0] = ""
		case i%100 == 1:
			cells[1] = " "
		case i%20 == 2 && cells[0] == "Ash":
			cells[1] = "Renal"
		}
		lines[i+1] = strings.Join(cells, ",")
		if day := cells[2][:10]; i%10 == 0 && day >= "2024" {
			lines = append(lines, fmt.Sprintf("Day unit,Surgery,%s 08:%02d,%s 15:%02d", day, i%59, day, i%53))
		}
	}
	for month := range 11 { // one bed that is never empty
		lines = append(lines, fmt.Sprintf("Lodge,Rehabilitation,2024-%02d-01 00:00,2024-%02d-01 00:00", month+1, month+2))
	}
	lines = append(lines, "Lodge,Rehabilitation,2024-12-01 00:00,")
	return []byte(strings.Join(append(lines, "Annexe,Eyes,2024-03-01 09:00,2024-03-01 11:00"), "\n"))
}

func TestAnUntidyExportIsFittedAndReported(t *testing.T) {
	t.Parallel()
	r := mustFit(t, read(t, untidy(t)), quick)
	h := r.Hospital
	ward := func(name string) hospitalfit.Ward { return r.Wards[h.WardIndex(name)] }
	specialty := func(name string) hospitalfit.Specialty {
		return r.Specialties[slices.IndexFunc(r.Specialties, func(s hospitalfit.Specialty) bool { return s.Name == name })]
	}
	for what, holds := range map[string]bool{
		"the hospital is valid":                   h.Check() == nil,
		"it keeps all the names":                  len(h.Wards) == 8 && len(r.Specialties) == 7,
		"only the full lodge turns patients away": specialty("Rehabilitation").Limited && !specialty("Medicine").Limited,
		"blank cells are counted":                 r.BlankWards > 0 && r.BlankSpecialties > 0,
		"only Elm closed":                         ward("Elm").Closed && ward("Elm").EmptyFrom.String() >= "2024-09" && !ward("Annexe").Closed && !ward("Oak").Closed,
		"the day unit is one":                     ward("Day unit").DayUnit && !ward("Oak").DayUnit,
		"Eyes is small":                           specialty("Eyes").Small && !specialty("Surgery").Small,
		"Renal is at home on Ash":                 specialty("Renal").Guest && slices.Equal(specialty("Renal").Home, []int{h.WardIndex("Ash")}),
		"nobody sleeps in the day unit":           !slices.ContainsFunc(h.Streams, func(s scenarios.HospitalStream) bool { return !s.InHours() && slices.Contains(s.Home, "Day unit") }),
	} {
		if !holds {
			t.Errorf("it is not so that %s", what)
		}
	}
}

func TestKnownWardsOverrideTheEstimates(t *testing.T) {
	t.Parallel()
	e, s := exportOf(t, invented.General(), 182, 4), quick
	s.Known = []hospitalfit.KnownWard{
		{Ward: "ash", Beds: 25}, {Ward: "Cedar", Specialty: "medicine; Cardiology"}, {Ward: "Birch", Specialty: hospitalfit.Nobody},
		{Ward: "Pine", Beds: 9}, {Ward: "Elm", Specialty: "Maternity"},
	}
	r := mustFit(t, e, s)
	medicine := r.Specialties[1]
	if r.Hospital.Wards[0].Beds != 25 || !slices.Equal(slices.Sorted(slices.Values(medicine.Home)), []int{0, 2}) || !slices.Equal(r.Unknown, []string{"Pine", "Maternity"}) {
		t.Errorf("got the wards %v, %v, and the unknown names %v", r.Hospital.Wards, medicine, r.Unknown)
	}
	if birch := r.Observed.Wards[1]; birch.Outliers != birch.InBeds {
		t.Errorf("a ward that is home to none has %v", birch)
	}
	s.Name, s.Known = "fitted", s.Known[3:4]
	if _, err := hospitalfit.Fit(t.Context(), e, s); err == nil || !strings.Contains(err.Error(), "no ward of --wards") {
		t.Errorf("got %v for a table of other wards", err)
	}
}

func TestTooFewKnownBedsAreReported(t *testing.T) {
	t.Parallel()
	s := quick
	for _, w := range invented.General().Wards {
		s.Known = append(s.Known, hospitalfit.KnownWard{Ward: w.Name, Beds: w.Beds / 2})
	}
	if r := mustFit(t, exportOf(t, invented.General(), 182, 4), s); r.Hospital.Check() != nil || !r.Specialties[1].Limited || !r.Poor() {
		t.Errorf("half the beds give %+v, and %v for %v", r.Specialties, r.Modelled.Use, r.Observed.Use)
	}
}

func TestReadKnown(t *testing.T) {
	want := []hospitalfit.KnownWard{{"Ash", 22, "Medicine"}, {"Ash", 0, "Renal"}, {"Oak", 32, ""}}
	for _, text := range []string{
		"ward,beds,specialty\nAsh,22,Medicine\nAsh,,Renal\nOak,32,\n",
		"\ufeffOur wards\r\n\r\nSpeciality;Ward Name;Floor;BEDS\r\nMedicine; Ash ;1;22,0\r\nRenal;Ash;1;\r\n;;;\r\n;Oak;2;32\r\n;;;54\r\n",
		"Ward\tBeds\tSpecialty\nAsh\t22\tMedicine\nAsh\t\tRenal\nOak\t32",
	} {
		if got, err := hospitalfit.ReadKnown(strings.NewReader(text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, message := range map[string]string{
		"name,size\nAsh,22\n":                              "columns ward, beds and specialty",
		"ward,beds\nAsh,lots\n":                            `line 2: the beds of Ash are "lots"`,
		"ward,beds\nAsh,2.5\n":                             "whole number",
		"ward,beds\nAsh,22\nash,10\n":                      "line 3: ash has 10 beds here and 22 above",
		"ward,beds\n" + strings.Repeat("Ash,22\n", 30_000): "not the export",
	} {
		if _, err := hospitalfit.ReadKnown(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%.30q gives %v, want %q", text, err, message)
		}
	}
}

func FuzzReadKnown(f *testing.F) {
	f.Add([]byte("ward,beds,specialty\nAsh,22,Medicine\n"))
	f.Add([]byte("beds;ward\n1e3;\"a\nb\"\nNaN;c"))
	f.Fuzz(func(t *testing.T, data []byte) {
		known, _ := hospitalfit.ReadKnown(bytes.NewReader(data))
		for _, k := range known {
			if k.Ward == "" || k.Beds < 0 || k.Beds > scenarios.MaxBeds {
				t.Errorf("got %+v", k)
			}
		}
	})
}

func TestExampleExport(t *testing.T) {
	const path = "../../../docs/examples/hospital.csv"
	if *update {
		if err := os.WriteFile(path, textOf(t, invented.General(), 364, 1), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if r := mustFit(t, read(t, text), quick); r.Hospital.Pooled().Beds != invented.General().Pooled().Beds {
		t.Errorf("got the wards %v", r.Hospital.Wards)
	}
}
