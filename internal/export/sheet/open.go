package sheet

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/textenc"
)

// Row is a row of cells, which the next row may overwrite.
type Row struct {
	// Line is where the row begins, counted from 1 as an editor or Excel shows it.
	Line  int
	Cells []string
	// Hidden says that a workbook does not show the row.
	Hidden bool
	// Covered lists the columns whose cell is that of a row above, merged over this one.
	Covered []int
}

// Cell is empty for a column that a short row does not reach, or that is −1.
func Cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// Uncomputed stands for a workbook's formula that was saved with no value.
const Uncomputed = "#UNCOMPUTED"

// Sheet is one table.
type Sheet struct {
	// Name is empty for a text file.
	Name   string
	Hidden bool
	// Separator parts the cells of a text file.
	Separator string
	// Dates reads the sheet's dates.
	Dates stamp.Parser
	// Next returns each row in turn, empty or not, and then io.EOF.
	Next func() (Row, error)
	// ByLocation, if not nil, makes Next give a row for each [Location] of a stay.
	ByLocation func()
}

const (
	gzipMagic = "\x1f\x8b"
	zipMagic  = "PK\x03\x04"
	saveAs    = "save it as CSV or xlsx"
	convert   = ", as with: soffice --headless --convert-to xlsx FILE"
)

// otherFormats are known by their first bytes, so that a refusal can name them.
var otherFormats = []struct{ magic, refusal string }{
	{"\xd0\xcf\x11\xe0", "it is an old .xls workbook or one with a password; open it in Excel and " + saveAs + ", with no password" + convert},
	{"%PDF", "it is a PDF; export the stays as CSV or xlsx"},
	{"PAR1", `it is a Parquet file; save it as CSV, as with: duckdb -c "COPY (FROM 'FILE') TO 'stays.csv'"`},
	{"<stata_dta>", "it is a Stata file; save it as CSV, with Stata's export delimited"},
	{"$FL2", "it is an SPSS file; " + saveAs},
	{"SQLite format", "it is an SQLite database; export the stays as CSV"},
	{"BZh91AY", "it is packed with bzip2; unpack it, or pack it with gzip"},
	{"\xfd7zXZ", "it is packed with xz; unpack it, or pack it with gzip"},
	{"\x28\xb5\x2f\xfd", "it is packed with zstd; unpack it, or pack it with gzip"},
	{"7z\xbc\xaf", "it is a 7-Zip archive; unpack it"},
}

// Open gives a file's sheets, of which a text file has one. It reads as much of r as it needs to tell its format.
func Open(r io.Reader) ([]Sheet, error) {
	in := bufio.NewReader(r)
	if begins(in, gzipMagic) {
		unpacked, err := gzip.NewReader(in)
		if err != nil {
			return nil, ReadError(err)
		}
		in = bufio.NewReader(unpacked)
	}
	for _, format := range otherFormats {
		if begins(in, format.magic) {
			return nil, errors.New(format.refusal)
		}
	}
	if begins(in, zipMagic) {
		return openWorkbook(in)
	}
	return openText(in)
}

func begins(in *bufio.Reader, magic string) bool {
	head, _ := in.Peek(len(magic)) // a read error comes again with the next read
	return string(head) == magic
}

// Metered reports the share of a file's bytes that has been read.
type Metered struct {
	io.Reader
	parallel.Meter
}

func (m *Metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.Add(float64(n))
	return n, err
}

// ReadError says what to do about a file that could not be opened or read.
func ReadError(err error) error {
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return textenc.Unreadable(err)
	}
	return fmt.Errorf("it is damaged or cut short (%w); copy or export it again", err)
}
