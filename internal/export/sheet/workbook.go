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
	archive, err := openArchive(data)
	if err != nil {
		return Book{}, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes})
	if err != nil {
		return Book{}, errWorkbook
	}
	w := &workbook{file: file}
	if w.parts, err = findParts(archive); err != nil {
		w.close()
		return Book{}, errWorkbook
	}
	properties, _ := file.GetWorkbookProps() // a workbook that cannot give these has no sheets either
	dates := stamp.Parser{Exact: true, Date1904: properties.Date1904 != nil && *properties.Date1904}
	for _, name := range file.GetSheetList() {
		visible, _ := file.GetSheetVisible(name) // fails only for a name that is not in the list
		book.Sheets = append(book.Sheets, Sheet{Name: name, Hidden: !visible, Dates: dates, Next: w.rows(name)})
	}
	book.Close = w.close
	if len(book.Sheets) == 0 {
		w.close()
		return Book{}, errWorkbook
	}
	return book, nil
}

func openArchive(data []byte) (*zip.Reader, error) {
	tooLarge := fmt.Errorf("it is larger than a workbook's limit of %d MiB, or %d GiB unpacked; save it as CSV",
		maxWorkbookBytes>>20, maxUnpackedBytes>>30)
	if len(data) > maxWorkbookBytes {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errWorkbook
	}
	unpacked := 0.0
	for _, f := range archive.File {
		unpacked += float64(f.UncompressedSize64)
	}
	if unpacked > maxUnpackedBytes {
		return nil, tooLarge
	}
	if !slices.ContainsFunc(archive.File, isWorkbookPart) {
		return nil, errors.New("it is a zip archive but not an xlsx workbook; unpack it, or if it is a spreadsheet, " + saveAs)
	}
	return archive, nil
}

type workbook struct {
	file  *excelize.File
	parts parts
	open  []io.Closer
}

// rows opens the sheet when its first row is asked for.
func (w *workbook) rows(name string) func() (Row, error) {
	var rows *excelize.Rows
	var check *audit
	line := 0
	return func() (row Row, err error) {
		defer recoverAs(&err)
		if check == nil {
			if rows, err = w.file.Rows(name); err != nil {
				return Row{}, errWorkbook
			}
			w.open = append(w.open, rows)
			if check, err = w.parts.audit(name); err != nil {
				return Row{}, errWorkbook
			}
			w.open = append(w.open, check)
		}
		if !rows.Next() {
			return Row{}, check.end()
		}
		line++
		row = Row{Line: line}
		if row.Cells, err = rows.Columns(excelize.Options{RawCellValue: true}); err != nil {
			return Row{}, damagedAt(line)
		}
		if err := check.compare(&row); err != nil {
			return Row{}, err
		}
		for i, cell := range row.Cells {
			row.Cells[i] = strings.TrimSpace(cell)
		}
		return row, nil
	}
}

// close ignores errors, since nothing was written.
func (w *workbook) close() {
	for _, part := range w.open {
		_ = part.Close()
	}
	_ = w.file.Close()
}

// recoverAs turns a panic of the library on a malformed workbook into an error.
func recoverAs(err *error) {
	if recover() != nil {
		*err = errWorkbook
	}
}
