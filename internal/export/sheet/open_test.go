package sheet

import (
	"slices"
	"strings"
	"testing"
)

const aligned = "id in         out\n-- ---------- ----------\n1  2023-03-01 2023-03-04\n   2023-03-04 2023-03-05\n"

func TestColumnsLinedUpWithNoBreakSpaces(t *testing.T) {
	sheets, err := Open(strings.NewReader(strings.ReplaceAll(aligned, " ", "\u00a0")))
	if err != nil {
		t.Fatal(err)
	}
	if row, err := sheets[0].Next(); err != nil || !slices.Equal(row.Cells, []string{"id", "in", "out"}) {
		t.Errorf("the header is %q, %v", row.Cells, err)
	}
}

func FuzzAligned(f *testing.F) {
	fuzzRows(f, aligned, "        Admitted       Discharged\n0 2023-03-01 10:00 2023-03-04 11:00\n1 2023-03-02 10:00              NaT\n")
}

func FuzzFHIR(f *testing.F) {
	const stay = `{"resourceType":"Encounter","class":[{"coding":[{"code":"IMP"}]}],"length":{"value":3,"code":"d"},` +
		`"partOf":{"reference":"Encounter/1"},"location":[{"form":{"text":"wa"},"period":{"start":"2023-03-01"}},{"status":"planned"}]}`
	fuzzRows(f, stay+"\n"+stay, "["+stay+"]", `{"resourceType":"Bundle","entry":[{"resource":`+stay+`}]}`)
}

// fuzzRows wants rows that come in order and come to an end, with the same cells in each of FHIR's.
func fuzzRows(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		sheets, err := Open(strings.NewReader(file))
		if err != nil {
			return
		}
		s := sheets[0]
		if s.ByLocation != nil {
			s.ByLocation()
		}
		first, err := s.Next()
		for last, rows := first, 0; err == nil; rows++ {
			var row Row
			row, err = s.Next()
			if err == nil && (rows > len(file) || row.Line < last.Line || s.ByLocation != nil && len(row.Cells) != len(first.Cells)) {
				t.Fatalf("row %d is %v, after %v", rows, row, last)
			}
			last = row
		}
	})
}
