package sheet

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

func TestSplit(t *testing.T) {
	type cells = []string
	type row struct {
		Line  int
		Cells cells
	}
	for text, want := range map[string][]row{
		"a,b\r\nc\r\r\nd\re\n\n":     {{1, cells{"a", "b"}}, {2, cells{"c"}}, {3, cells{"d"}}, {4, cells{"e"}}, {5, cells{""}}},
		`"a,""b""" , "c\"d",5'10",`:  {{1, cells{`a,"b"`, `c\"d`, `5'10"`, ""}}},
		"a,\"b\n\nc\",d\ne":          {{1, cells{"a", "b\n\nc", "d"}}, {4, cells{"e"}}},
		"\"a,b\nc,d\ne,\"f\"":        {{1, cells{"a", "b"}}, {2, cells{"c", "d"}}, {3, cells{"e", "f"}}},
		`"C:\",b` + "\n" + `"x" y,z`: {{1, cells{`C:\`, "b"}}, {2, cells{"x y", "z"}}},
	} {
		var got []row
		s := newSplitter(iotest.OneByteReader(strings.NewReader(text)), dialect{separator: ","})
		for r, err := s.next(); err == nil; r, err = s.next() {
			got = append(got, row{r.Line, append(cells{}, r.Cells...)})
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q:\n%s", text, diff)
		}
	}
}
