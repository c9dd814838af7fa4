package render

import (
	"encoding/csv"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func written(t *testing.T, d Document, format Format, colour bool) string {
	t.Helper()
	var b strings.Builder
	if err := d.Write(&b, format, colour); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func sample(name string) Document {
	table := Table{Title: name, Header: []string{"ward", "mean\n(days)", "verdict"}, Notes: []string{name}}
	table.Add(Text(name), Estimate(1234.5678, 0.0312), Verdict(true))
	table.Add(Text("b"), Significant(-1.25e-7, 3), Verdict(false))
	table.Add(Text("c"), Number(math.NaN()))
	return Document{Tables: []Table{table}, Conclusion: []string{"FAIL: one of two."}, Tidy: table}
}

func TestTerminal(t *testing.T) {
	want := `a

ward              mean  verdict
                (days)
-------------------------------
a     1234.568 ± 0.031  PASS
b             -1.25e-7  FAIL
c                    -

a

FAIL: one of two.
`
	if diff := cmp.Diff(want, written(t, sample("a"), Terminal, false)); diff != "" {
		t.Error(diff)
	}
	coloured := written(t, sample("a"), Terminal, true)
	plain := strings.NewReplacer("\x1b[1;32m", "", "\x1b[1;31m", "", "\x1b[0m", "").Replace(coloured)
	if strings.Count(coloured, "\x1b[0m") != 3 || plain != want {
		t.Errorf("colour must mark the three verdicts and move nothing:\n%s", coloured)
	}
}

func TestTerminalFitsAndLosesNothing(t *testing.T) {
	wide := Table{Header: []string{"name"}}
	row := []Cell{Text(strings.Repeat("病棟", 60))}
	for i := range 30 {
		wide.Header = append(wide.Header, "column")
		row = append(row, Int(100000+i))
	}
	wide.Add(row...)
	d := sample(strings.Repeat("long words ", 40) + strings.Repeat("x", 150) + "\x1b[2J")
	d.Tables = append(d.Tables, wide)
	out := written(t, d, Terminal, false)
	if width := widest(out); width > Width {
		t.Errorf("%d columns:\n%s", width, out)
	}
	for _, cell := range row[1:] {
		if strings.Count(out, cell.String()) != 1 {
			t.Errorf("%s is not shown once", cell)
		}
	}
	if strings.Contains(out, "\x1b") {
		t.Error("an escape code in a name reached the terminal")
	}
}

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct {
		format     Format
		name, want string
	}{
		{Markdown, "A&E <b>East</b> | *x* _y_ p_wait [l](u)", `| A&amp;E &lt;b&gt;East&lt;/b&gt; \| \*x\* \_y\_ p_wait \[l\](u) |`},
		{Markdown, "1. floor", "\n\n1\\. floor\n"},
		{Markdown, "- floor", "\n\n\\- floor\n"},
		{LaTeX, `[50% & $5] \input{x} a_b β`, `{[}50\% \& \$5{]} \textbackslash{}input\{x\} a\_b $\beta$ & $1234.568 \pm 0.031$`},
		{LaTeX, "a", `b & $-1.25 \times 10^{-7}$ & FAIL \\`},
		{LaTeX, `"a" ("b c"), Bob's 'x'`, "\\caption{``a'' (``b c''), Bob's {`}x'}"},
		{CSV, "=1+1", "\n'=1+1,1234.5678,true\nb,-1.25e-07,false\nc,,\n"},
		{CSV, " @x", "\n' @x,"},
	} {
		if got := written(t, sample(c.name), c.format, false); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.format, c.want, got)
		}
	}
}

func TestCSVReadsBack(t *testing.T) {
	const name = `East, "upper"`
	records, err := csv.NewReader(strings.NewReader(written(t, sample(name), CSV, false))).ReadAll()
	if err != nil || len(records) != 4 || records[1][0] != name {
		t.Errorf("got %q, %v", records, err)
	}
}

func TestLaTeXSplitsLongTables(t *testing.T) {
	long := Table{Title: "long", Header: []string{"n"}}
	for i := range 2*latexRows + 1 {
		long.Add(Int(i))
	}
	out := written(t, Document{Tables: []Table{long}}, LaTeX, false)
	if floats, rows := strings.Count(out, `\toprule`), strings.Count(out, `$ \\`); floats != 3 || rows != len(long.Rows) {
		t.Errorf("%d floats and %d rows", floats, rows)
	}
}

func TestLaTeXSplitsWideTables(t *testing.T) {
	wide := Table{Header: slices.Repeat([]string{"a column of twenty"}, 8)}
	wide.Add(Text("key"), Int(1), Int(2), Int(3), Int(4), Int(5), Int(6), Int(7))
	out := written(t, Document{Name: "w", Tables: []Table{wide}}, LaTeX, false)
	for _, want := range []string{`key & $1$ & $2$ & $3$ & $4$ \\`, `key & $5$ & $6$ & $7$ \\`, `\label{tab:w-1-part2}`} {
		if !strings.Contains(out, want) {
			t.Errorf("no %s in\n%s", want, out)
		}
	}
}

func TestDigits(t *testing.T) {
	for want, cell := range map[string]Cell{
		"-1,234,567": Int(-1234567), "-123": Int(-123), "0.00": Fixed(-0.001, 2), "+0.50": Signed(0.5, 2),
		"< 0.01": Fixed(0.004, 2), "< 1": Fixed(0.3, 0), "< +0.1": Signed(1e-9, 1), "> -0.1": Signed(-0.01, 1), "0.0": Signed(0, 1),
		"0.0002 ± 0.012": Estimate(0.0002, 0.012), "(0.5)": Bracketed(Number(0.5)),
		"0.10": Significant(0.0999, 2), "1235": Significant(1234.6, 2), "5.3": Number(5.3),
		"0 ± ?": Estimate(0, math.NaN()), "12.35 ± 0.10": Estimate(12.3456, 0.0999), "-": Estimate(math.NaN(), 1),
	} {
		if cell.String() != want {
			t.Errorf("got %s, want %s", cell, want)
		}
	}
}

func TestTheOpeningStandsBeforeTheTables(t *testing.T) {
	d := sample("title")
	d.Opening = []string{"first words"}
	for _, format := range []Format{Terminal, Markdown, LaTeX} {
		if before, _, _ := strings.Cut(written(t, d, format, false), "title"); !strings.Contains(before, "first words") {
			t.Errorf("%s begins %q", format, before)
		}
	}
}

func TestARecordIsTheSameInJSONAndCSV(t *testing.T) {
	r := Record{{"z", "=<b>"}, {"n", -1200}, {"x", 0.1}, {"nan", math.NaN()}, {"none", nil}, {"list", []string{"a", "b"}}}
	d := Document{JSON: r}
	d.Tidy.AddRecord(r)
	if got, want := strings.Join(strings.Fields(written(t, d, JSON, false)), ""), `{"z":"=<b>","n":-1200,"x":0.1,"nan":null,"none":null,"list":["a","b"]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := written(t, d, CSV, false), "z,n,x,nan,none,list\n'=<b>,-1200,0.1,,,a; b\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOneTableAloneKeepsItsLabel(t *testing.T) {
	d := sample("First")
	d.Name, d.Tables = "solve A&E {1}", append(d.Tables, sample("The Second").Tables...)
	for _, choice := range []string{"2", "second"} {
		one, err := d.Only(choice)
		if out := written(t, one, LaTeX, false); err != nil || !strings.Contains(out, `\label{tab:solve-a-e-1-2}`) || strings.Contains(out, "First") || strings.Contains(out, "one of two") {
			t.Errorf("%s: %v\n%s", choice, err, out)
		}
	}
	for _, choice := range []string{"0", "3", "s", "third"} {
		if _, err := d.Only(choice); err == nil || !strings.Contains(err.Error(), "2  The Second") {
			t.Errorf("%s: got %v", choice, err)
		}
	}
}
