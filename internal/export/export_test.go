package export

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func gzipped(t *testing.T, text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return b.String()
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestFormsOfAFile(t *testing.T) {
	t.Parallel()
	tabs := strings.ReplaceAll(clean(), ",", "\t")
	withNull := func(word string) string { return strings.ReplaceAll(clean(), ",\n", ","+word+"\n") }
	for name, file := range map[string]string{
		"clean":               clean(),
		"semicolons":          csvOf("Name;Aufnahme;Entlassung;Betrag", "{who}, J;{in};{out};12,5"),
		"tabs":                tabs,
		"psql":                csvOf(" who | admitted | discharged\n-----+----------+-----", " {who} | {in} | {out}"),
		"sep line":            "sep=;\n" + strings.ReplaceAll(clean(), ",", ";"),
		"gzip":                gzipped(t, tabs),
		"byte-order mark":     "\uFEFF" + csvOf("admitted,discharged", "{in},{out}"),
		"UTF-16":              encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs),
		"Windows-1252":        encoded(t, charmap.Windows1252, csvOf("Nom;Date d'entrée;Décès;Date de sortie", "{who}é;{in};{died};{out}")),
		"CRLF":                strings.ReplaceAll(clean(), "\n", "\r\n") + "\x1a",
		"CR":                  strings.ReplaceAll(clean(), "\n", "\r"),
		"titles":              "Admissions and discharges, ward 7\nFrom,2023-03-01,2023-04-30\nPrinted by,Admin,Records\n\n" + clean() + ",,\n\n,,\n",
		"quotes":              csvOf(`"who","admitted","discharged"`, `"{who} ""Z"", jr", "{in}" ,"{out}"`),
		"lines in a cell":     csvOf("note,admitted,discharged", "\"{who}\n\nseen, again\",{in},{out}"),
		"stray quotes":        csvOf("who,note,admitted,discharged", `{who} 5'10",tall,{in},{out}`),
		"unclosed quote":      strings.Replace(clean(), secret+"7,", `"`+secret+"7,", 1),
		"comma in last cell":  strings.Replace(csvOf("admitted,discharged,note", "{in},{out},{who}"), secret+"7\n", "a, b\n", 1),
		"trailing separators": csvOf("who,admitted,discharged", "{who},{in},{out},"),
		"short open rows":     strings.ReplaceAll(clean(), ",\n", "\n"),
		"R's row names":       csvOf(`"admitted","discharged"`, `"{id}",{in},{out}`),
		"no header":           csvOf("", "{who},{born},{in},{out}"),
		"NULL":                withNull("NULL"),
		"NA":                  withNull("NA"),
		"far future":          withNull("9999-12-31 00:00"),
		"far past":            withNull("1900-01-01 00:00:00.000"),
		"midnight as a date":  strings.ReplaceAll(clean(), " 00:00", ""),
		"24:00":               strings.ReplaceAll(clean(), "2023-03-01 00:00", "2023-02-28 24:00"),
	} {
		t.Run(name, func(t *testing.T) { wantWarning(t, wantClean(t, file, Options{}), "") })
	}
}

func TestSpellingsOfTimes(t *testing.T) {
	t.Parallel()
	for _, layout := range []string{
		"2006-01-02T15:04:05Z", "02/01/2006 15:04", "01/02/06 03:04 PM", "02.01.2006 15:04", "02-Jan-2006 15:04",
		"200601021504", "2006-01-02 15:04:05.000", "1/2/2006 3:04:05 PM", "02Jan06:15:04:05",
	} {
		t.Run(layout, func(t *testing.T) {
			wantClean(t, csvOf("id,a,b", fmt.Sprintf("{id},{in %s},{out %s}", layout, layout)), Options{})
		})
	}
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	t.Parallel()
	file := clean() + strings.ReplaceAll(`WHO,,2023-03-05 10:00
WHO,WHO,2023-03-05 10:00

"WHO
WHO",2023-03-05 10:00,soon
WHO,2023-03-05 10:00,2023-03-05 09:59
patient,admitted,discharged
WHO,2032-03-05 10:00,2032-03-06 10:00
WHO,2022-03-05 10:00,2023-03-06 10:00
WHO,2023-03-05 10:00,2203-03-06 10:00
WHO, jr,2023-03-05 10:00,2023-03-06 10:00
WHO,2023-03-05 10:00
WHO,,
`, "WHO", secret)
	e := mustRead(t, file, Options{})
	want := []Rejection{
		{82, NoAdmission}, {83, UnreadableAdmission}, {85, UnreadableDischarge}, {87, Backwards}, {88, RepeatedHeader},
		{89, Outlier}, {90, Outlier}, {91, Outlier}, {92, Ragged}, {93, Ragged}, {94, NoAdmission},
	}
	if diff := cmp.Diff(want, e.Rejected); diff != "" || len(e.Stays) != len(visits()) {
		t.Errorf("%d stays; rejections:\n%s", len(e.Stays), diff)
	}
}

func TestARowOfTotalsIsNoRejectedStay(t *testing.T) {
	t.Parallel()
	for _, row := range []string{"Total,,", ",Grand Total:,80", "Summe,80,"} {
		if e := wantClean(t, clean()+row, Options{}); e.Skipped != 1 || len(e.Doubts) > 0 {
			t.Errorf("%s: %d rows are skipped, with the doubts %v", row, e.Skipped, e.Doubts)
		}
	}
}

func TestRowsPastTheSample(t *testing.T) {
	t.Parallel()
	const copies = 2 * chunkRows / 80
	e := mustRead(t, "a,b,c\n"+strings.Repeat(csvOf("", "{who},{in},{out}"), copies)+"x,y,z", Options{})
	if len(e.Stays) != 80*copies || e.Rejected[0].Line != 80*copies+2 {
		t.Errorf("got %d stays and the rejections %v", len(e.Stays), e.Rejected)
	}
	wantWarning(t, e, fmt.Sprintf("%d of %d rows repeat", 78*(copies-1), 80*copies))
}

func TestWhere(t *testing.T) {
	t.Parallel()
	file := csvOf("Ward Name,who,admitted,discharged", "7B,{who},{in},{out}") + csvOf("", "9,{who},{in},{out}") + "ICU,x,y,z\n"
	if e := wantClean(t, file, Options{Where: []Filter{{Column: "ward_name", Value: "7b"}}}); e.Filtered != 81 {
		t.Errorf("filtered %d rows, want 81", e.Filtered)
	}
	if e := mustRead(t, file, Options{Where: []Filter{{Column: "1", Value: "7B"}, {Column: "1", Value: "9"}}, KeepRows: true}); len(e.Stays) != 160 {
		t.Errorf("two wards have %d stays, want 160", len(e.Stays))
	}
	wantError(t, file, Options{Where: []Filter{{Column: "ward name", Value: "8"}}}, "none of the 161 rows")
	wantError(t, file, Options{Where: []Filter{{Column: "ward nam", Value: "8"}}}, `did you mean "Ward Name"`)
	wantError(t, secret+",unknown,unknown\n"+csvOf("", "{who},{in},{out}"), Options{Where: []Filter{{Column: "ward", Value: "8"}}}, "from 1 to 3")
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	packed := gzipped(t, clean())
	for want, file := range map[string]string{
		"empty":            " \n",
		"no rows":          "who,admitted,discharged\n",
		"no column holds":  csvOf("who,admitted,discharged", "{who},2.02303E+11,2.02303E+11"),
		"old .xls":         "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + secret,
		"HTML":             "<html><table><tr><td>" + secret,
		"neither text":     strings.Repeat("\x01\x02\x03x", 50),
		"cut short":        packed[:len(packed)-9],
		"damaged":          "PK\x03\x04" + secret,
		"longer than":      clean() + strings.Repeat("x", 1<<20+1),
		"only \"admitted":  csvOf("who,admitted", "{who},{in}"),
		"before admission": csvOf("who,discharged,admitted", "{who},{in},{out}"),
	} {
		t.Run(want, func(t *testing.T) { wantError(t, file, Options{}, want) })
	}
}

func TestReadStopsWhenCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, strings.NewReader(clean()), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
