package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A full sheet of a million rows and twenty columns is about 100 MiB, and 1 GiB unpacked.
const (
	maxWorkbookBytes = 512 << 20
	maxUnpackedBytes = 4 << 30
)

// errWorkbook stands for all of the library's errors, some of which quote a cell.
var errWorkbook = errors.New("the workbook is damaged or cut short; open it in Excel and " + saveAs)

func openWorkbook(r io.Reader) (book Book, err error) {
	defer recoverAs(&err)
	data, err := io.ReadAll(io.LimitReader(r, maxWorkbookBytes+1))
	if err != nil {
		return Book{}, ReadError(err)
	}
	if err := checkArchive(data); err != nil {
		return Book{}, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes})
	if err != nil {
		return Book{}, errWorkbook
	}
	w := &workbook{file: file}
	properties, _ := file.GetWorkbookProps() // a workbook that cannot give these has no sheets either
	dates := stamp.Parser{Date1904: properties.Date1904 != nil && *properties.Date1904}
	for _, name := range file.GetSheetList() {
		visible, _ := file.GetSheetVisible(name) // fails only for a name that is not in the list
		book.Sheets = append(book.Sheets, Sheet{Name: name, Hidden: !visible, Dates: dates, Next: w.rows(name)})
	}
	if book.Close = w.close; len(book.Sheets) == 0 {
		w.close()
		return Book{}, errWorkbook
	}
	return book, nil
}

func checkArchive(data []byte) error {
	tooLarge := fmt.Errorf("it is larger than a workbook's limit of %d MiB, or %d GiB unpacked; save it as CSV",
		maxWorkbookBytes>>20, maxUnpackedBytes>>30)
	if len(data) > maxWorkbookBytes {
		return tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errWorkbook
	}
	unpacked := 0.0
	for _, f := range archive.File {
		unpacked += float64(f.UncompressedSize64)
	}
	if unpacked > maxUnpackedBytes {
		return tooLarge
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml") }) {
		return errors.New("it is a zip archive but not an xlsx workbook; unpack it, or if it is a spreadsheet, " + saveAs)
	}
	return nil
}

type workbook struct {
	file *excelize.File
	open []*excelize.Rows
}

// rows opens the sheet when its first row is asked for.
func (w *workbook) rows(name string) func() (Row, error) {
	var rows *excelize.Rows
	line := 0
	return func() (row Row, err error) {
		defer recoverAs(&err)
		if rows == nil {
			if rows, err = w.file.Rows(name); err != nil {
				return Row{}, errWorkbook
			}
			w.open = append(w.open, rows)
		}
		if !rows.Next() {
			if rows.Error() != nil {
				return Row{}, errWorkbook
			}
			return Row{}, io.EOF
		}
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return Row{}, errWorkbook
		}
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
		}
		line++
		return Row{Line: line, Cells: cells}, nil
	}
}

// close ignores errors, since nothing was written.
func (w *workbook) close() {
	for _, rows := range w.open {
		_ = rows.Close()
	}
	_ = w.file.Close()
}

// recoverAs turns a panic of the library on a malformed workbook into an error.
func recoverAs(err *error) {
	if recover() != nil {
		*err = errWorkbook
	}
}
