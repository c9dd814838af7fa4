package export

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// withNotes writes the visits as valid RFC 4180, with the notes in turn.
func withNotes(notes []string, separator rune, crlf bool) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	w.Comma, w.UseCRLF = separator, crlf
	rows := [][]string{{"note", "admitted", "discharged", "remark"}}
	for i, v := range visits() {
		rows = append(rows, []string{notes[i%len(notes)], spell(v.in, iso, ""), spell(v.out, iso, ""), notes[i/2%len(notes)]})
	}
	_ = w.WriteAll(rows) // to memory
	return b.String()
}

// countsEveryRow fails unless the file is refused, or has the rows that were written.
func countsEveryRow(ctx context.Context, file string) error {
	e, err := Read(ctx, strings.NewReader(file), Options{Admitted: "2", Discharged: "3", KeepRows: true})
	if err == nil && (len(e.Stays) != len(visits()) || len(e.Rejected) > 0) {
		return fmt.Errorf("%d rows gave %d stays and the rejections %v", len(visits()), len(e.Stays), e.Rejected)
	}
	return nil
}

func FuzzRowsOfValidCSV(f *testing.F) {
	f.Add(`said \"ok\", left`, strings.Repeat("line\n", 300), true)
	f.Add(`C:\`, "\",2023-03-01 10:00,2023-03-02 10:00\r", false)
	f.Fuzz(func(t *testing.T, a, b string, crlf bool) {
		if err := countsEveryRow(t.Context(), withNotes([]string{a, "", b}, ',', crlf)); err != nil {
			t.Error(err)
		}
	})
}

func TestValidCSVIsReadAsSuch(t *testing.T) {
	t.Parallel()
	piece := rapid.SampledFrom([]string{`"`, `\`, ",", ";", "\t", "\n", "\r\n", " ", "x", "2023-03-01"})
	note := rapid.Map(rapid.SliceOfN(piece, 0, 6), func(pieces []string) string { return strings.Join(pieces, "") })
	for seed := range 100 {
		file := withNotes(rapid.SliceOfN(note, 1, 5).Example(seed), rune(",;\t|"[seed%4]), seed%3 == 0)
		wantClean(t, file, Options{KeepRows: true})
	}
}

func TestRowsInsideAQuotedCell(t *testing.T) {
	t.Parallel()
	file := strings.NewReplacer(secret+"7,", `"`+secret+"7,", secret+"12,", secret+`12",`).Replace(clean())
	wantWarning(t, mustRead(t, file, Options{}), "5 lines look like stays but lie inside a quoted cell, the first in the row on line 9")
}

// rewritten changes the XML of a workbook's parts.
func rewritten(t testing.TB, book string, change func(part, xml string) string) string {
	in, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatal(err)
	}
	var b bytes.Buffer
	out := zip.NewWriter(&b)
	for _, f := range in.File {
		r, errOpen := f.Open()
		w, errCreate := out.Create(f.Name)
		xml, errRead := io.ReadAll(r)
		_, errWrite := io.WriteString(w, change(f.Name, string(xml)))
		err = errors.Join(err, errOpen, errCreate, errRead, errWrite)
	}
	if err := errors.Join(err, out.Close()); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func inSheet(t testing.TB, change func(xml string) string) string {
	book := workbookOf(t, false, page{"Data", []any{"id", "Admitted", "Discharged"}, dateCells})
	return rewritten(t, book, func(part, xml string) string {
		if strings.HasSuffix(part, "sheet2.xml") {
			return change(xml)
		}
		return xml
	})
}

func TestDamagedSheetsAreRefused(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(string) string{
		"cut between rows": func(xml string) string { before, _, _ := strings.Cut(xml, `<row r="41"`); return before },
		"bare ampersand":   strings.NewReplacer(`<row r="40">`, `<row r="40">&`).Replace,
		"unclosed tag":     strings.NewReplacer(`<row r="40">`, `<row r="40"><x>`).Replace,
		"row out of order": strings.NewReplacer(`<row r="40">`, `<row r="7">`).Replace,
		"bad style":        strings.NewReplacer(`<c r="D40" s="`, `<c r="D40" s="x`).Replace,
	} {
		t.Run(name, func(t *testing.T) { wantError(t, inSheet(t, change), Options{}, "damaged or cut short at row") })
	}
}

func FuzzRowsOfADamagedSheet(f *testing.F) {
	f.Add(uint16(5000), uint8(0), "&")
	f.Add(uint16(3000), uint8(9), "\x00")
	f.Fuzz(func(t *testing.T, at uint16, cut uint8, text string) {
		file := inSheet(t, func(xml string) string {
			from := strings.Index(xml, `<row r="9"`) + int(at)%(len(xml)/2)
			xml = xml[:from] + text + xml[from+int(cut%20):] // too short to take a row's three cells
			return xml
		})
		e, err := Read(t.Context(), strings.NewReader(file), Options{KeepRows: true})
		if counted := len(e.Stays) + len(e.Rejected); err == nil && counted < len(visits()) {
			t.Errorf("%d rows are counted of %d", counted, len(visits()))
		}
	})
}

func TestFormulas(t *testing.T) {
	t.Parallel()
	const uncomputed, open = 1, 0
	for cell, want := range map[string]int{
		`><f>C9+3</f>`: uncomputed, `><f>C9+3</f><v></v>`: uncomputed, ` t="str"><f>C9+3</f>`: uncomputed, ` t="str"><f>""</f><v></v>`: open,
	} {
		e := mustRead(t, inSheet(t, func(xml string) string {
			return regexp.MustCompile(`<c r="D9".*?</c>`).ReplaceAllString(xml, `<c r="D9"`+cell+`</c>`)
		}), Options{})
		if lists.Count(e.Rejected, func(r Rejection) bool { return r == Rejection{9, Uncomputed} }) != want || lists.Count(e.Stays, Stay.Open) != 3-want {
			t.Errorf("%s: rejected %v", cell, e.Rejected)
		}
	}
	zeros := inSheet(t, func(xml string) string {
		return regexp.MustCompile(`(<c r="D\d+" s="\d+">)<v>.*?</v>`).ReplaceAllString(xml, `$1<f>C9+3</f><v>0</v>`)
	})
	wantError(t, rewritten(t, zeros, func(_, xml string) string { return strings.Replace(xml, "<calcPr ", `<calcPr fullCalcOnLoad="1" `, 1) }),
		Options{}, `"Discharged" holds formulas with no saved value`)
}

func TestSignsOfOtherRows(t *testing.T) {
	t.Parallel()
	wantWarning(t, wantClean(t, inSheet(t, strings.NewReplacer(`<row r="40"`, `<row hidden="1" r="40"`).Replace), Options{}), "1 rows are hidden")
	lines := strings.Count(clean(), "\n")
	wantWarning(t, mustRead(t, strings.Repeat("\n", 1<<16-lines)+clean(), Options{}), "runs out of rows")
}

func TestRowsThatCountPatients(t *testing.T) {
	t.Parallel()
	wantWarning(t, mustRead(t, csvOf("admitted,discharged,Number of patients", "{in},{out},{in 1}"), Options{}), "seems to count patients")
}
