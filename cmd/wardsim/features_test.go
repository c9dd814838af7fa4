package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// The manual's table of who honours what is made from the methods' and modes' own lists.
func TestManualSaysWhoHonoursEachFeature(t *testing.T) {
	all := sim.Events.Honours()
	want := "| A ward with | `solve --method` | `simulate --mode` |\n| --- | --- | --- |\n"
	want += fmt.Sprintf("| none of these | %s | %s |\n", honouring(analytic.AllMethods(), 0), honouring(sim.Modes(), 0))
	for f := scenarios.Features(1); f <= all; f <<= 1 {
		name := regexp.MustCompile(`\w+_\w+|streams`).ReplaceAllString(f.String(), "`$0`")
		want += fmt.Sprintf("| %s | %s | %s |\n", name, honouring(analytic.AllMethods(), f), honouring(sim.Modes(), f))
	}
	if !strings.Contains(readText(t, "../../docs/methods.md"), "\n\n"+want+"\n") {
		t.Errorf("docs/methods.md should have the table\n%s", want)
	}
}

func honouring[T interface{ Honours() scenarios.Features }](list []T, f scenarios.Features) string {
	var names []string
	for _, m := range list {
		if f&^m.Honours() == 0 {
			names = append(names, fmt.Sprintf("`%v`", m))
		}
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}
