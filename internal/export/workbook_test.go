package export

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

type page struct {
	name   string
	header []any
	cells  func(v visit) []any
}

func orBlank(t time.Time, value any) any {
	if t.IsZero() {
		return nil
	}
	return value
}

func dateCells(v visit) []any { return []any{44900 + v.n, v.in, orBlank(v.out, v.out)} }

func workbookOf(t testing.TB, from1904 bool, pages ...page) string {
	f := excelize.NewFile()
	errs := []error{f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}), f.SetCellValue("Sheet1", "A1", "Notes")}
	for _, p := range pages {
		_, err := f.NewSheet(p.name)
		errs = append(errs, err, f.SetCellValue(p.name, "A1", "Stays"), f.SetCellValue(p.name, "C1", time.Now()), f.SetSheetRow(p.name, "B3", &p.header))
		for i, v := range visits() {
			errs = append(errs, f.SetSheetRow(p.name, fmt.Sprint("B", i+4), new(p.cells(v))))
		}
	}
	b, err := f.WriteToBuffer()
	if err := errors.Join(append(errs, err, f.Close())...); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestWorkbooks(t *testing.T) {
	t.Parallel()
	named := []any{"Admission No", "Admitted", "Discharged"}
	split := func(t time.Time) []any {
		day := t.Truncate(24 * time.Hour)
		return []any{orBlank(t, day), orBlank(t, t.Sub(day).Hours()/24)}
	}
	for name, p := range map[string]page{
		"date cells": {"Data", named, dateCells},
		"by content": {"Data", []any{"a", "b", "c"}, dateCells},
		"text": {"Data", named, func(v visit) []any {
			return []any{secret, spell(v.in, "02/01/2006 15:04", ""), spell(v.out, "02/01/2006 15:04", "NULL")}
		}},
		"dates and times apart": {"Data", []any{"In date", "In time", "Out date", "Out time"}, func(v visit) []any {
			return append(split(v.in), split(v.out)...)
		}},
	} {
		for _, from1904 := range []bool{false, true} {
			t.Run(fmt.Sprint(name, from1904), func(t *testing.T) {
				if e := wantClean(t, workbookOf(t, from1904, p), Options{}); e.Source.Sheet != "Data" || e.Stays[0].Line != 4 {
					t.Errorf("the first stay is on line %d of %q", e.Stays[0].Line, e.Source.Sheet)
				}
			})
		}
	}
}

func TestSeveralSheets(t *testing.T) {
	t.Parallel()
	named := []any{"id", "Admitted", "Discharged"}
	file := workbookOf(t, false, page{"East", named, dateCells}, page{"West", named, dateCells})
	wantError(t, file, Options{}, `"East", "West"`, "--sheet")
	wantError(t, file, Options{Sheet: "North"}, `"Sheet1", "East", "West"`)
	wantError(t, clean(), Options{Sheet: "East"}, "no sheets")
	wantClean(t, file, Options{Sheet: "west"})
}
