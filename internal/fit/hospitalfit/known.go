package hospitalfit

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// mostKnownRows is many times a hospital's wards and their specialties. A longer table
// is an export, given by mistake.
const mostKnownRows = 20_000

// Nobody is the specialty of a ward that takes only outliers.
const Nobody = "none"

// KnownWard is a row of the user's table of wards. Beds and Specialty are zero where a
// cell is empty. A ward that is home to several specialties has a row for each, or lists them.
type KnownWard struct {
	Ward      string
	Beds      int
	Specialty string
}

// knownColumns is where a table has each of them, or −1.
type knownColumns struct{ ward, beds, specialty int }

// ReadKnown reads a table with the columns ward, beds and specialty, in any format that an
// export may have. One of the last two may be missing, and rows above the header are passed over.
func ReadKnown(r io.Reader) ([]KnownWard, error) {
	sheets, err := sheet.Open(r)
	if err != nil {
		return nil, err
	}
	for _, s := range sheets {
		if known, err := readSheet(s); known != nil || err != nil {
			return known, err
		}
	}
	return nil, errors.New("there is no table of wards in it; give a header with the columns ward, beds and specialty, and a row for each ward")
}

func readSheet(s sheet.Sheet) (known []KnownWard, err error) {
	var columns *knownColumns
	beds := map[string]int{}
	for range mostKnownRows {
		row, err := s.Next()
		if errors.Is(err, io.EOF) {
			return known, nil
		} else if err != nil {
			return nil, err
		}
		if header := findColumns(row.Cells); header != nil || columns == nil {
			columns = header
			continue
		}
		k, err := columns.read(row.Cells)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		key := strings.ToLower(k.Ward)
		switch before := beds[key]; {
		case k.Ward == "":
			continue
		case k.Beds > 0 && before > 0 && k.Beds != before:
			return nil, fmt.Errorf("line %d: %s has %d beds here and %d above; give the whole ward's beds on each of its rows", row.Line, k.Ward, k.Beds, before)
		}
		beds[key], known = max(beds[key], k.Beds), append(known, k)
	}
	return nil, fmt.Errorf("it has more than %d rows; give a table with a row for each ward, not the export", mostKnownRows)
}

// findColumns is nil unless the cells are a header.
func findColumns(cells []string) *knownColumns {
	find := func(names ...string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(names, spelling.Key(strings.TrimSpace(cell))) })
	}
	c := knownColumns{
		ward:      find("ward", "wards", "ward_name", "ward_code"),
		beds:      find("beds", "bed_count", "number_of_beds"),
		specialty: find("specialty", "speciality", "specialties", "specialities"),
	}
	if c.ward < 0 || c.beds < 0 && c.specialty < 0 {
		return nil
	}
	return &c
}

func (c knownColumns) read(cells []string) (KnownWard, error) {
	cell := func(i int) string { return strings.Clone(strings.TrimSpace(sheet.Cell(cells, i))) }
	k, text := KnownWard{Ward: cell(c.ward), Specialty: cell(c.specialty)}, cell(c.beds)
	if k.Ward == "" || text == "" {
		return k, nil
	}
	beds, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // a spreadsheet may write 28,0
	k.Beds = int(beds)
	if err != nil || float64(k.Beds) != beds || k.Beds < 1 || k.Beds > scenarios.MaxBeds {
		return k, fmt.Errorf("the beds of %s are %q; give a whole number from 1 to %d, or leave the cell empty to have them estimated", k.Ward, text, scenarios.MaxBeds)
	}
	return k, nil
}
