package main

import (
	"regexp"
	"strings"
	"testing"
)

// The table that a paper may cite is what its commands print.
func TestTheManualsSlopesAreMeasured(t *testing.T) {
	t.Parallel()
	page := readText(t, "../../docs/rates.md")
	regimes := regexp.MustCompile("(?m)^\\| ([^|]+) \\| `(--beds [^`]+)` \\|$").FindAllStringSubmatch(page, -1)
	if len(regimes) != 4 {
		t.Fatalf("got the regimes %q", regimes)
	}
	for _, regime := range regimes {
		var out, warnings strings.Builder
		run(t.Context(), strings.Fields("rates --table slopes --format markdown --method diffusion,formula,balanced,second-order "+regime[2]), &out, &warnings)
		rows := regexp.MustCompile(`(?m)^\| [a-z-]+ \| \(?-?\d.*$`).FindAllString(out.String(), -1)
		if block := "| " + regime[1] + " " + strings.Join(rows, "\n| "); len(rows) != 4 || !strings.Contains(page, block) {
			t.Errorf("docs/rates.md lacks\n%s\n%s", block, &warnings)
		}
	}
}
