package scenarios

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// weightsPerLine puts half a day on a line, so that an hour is easy to find.
const weightsPerLine = 12

// Format writes the ward as a commented scenario file, which [Parse] reads back
// as the same ward.
func Format(w Ward) []byte {
	var b bytes.Buffer
	entry := func(comment, key, value string) { fmt.Fprintf(&b, "\n# %s\n%s: %s\n", comment, key, value) }
	optional := func(comment, key string, weights []float64, example string) {
		if weights == nil {
			entry(comment, "# "+key, example)
		} else {
			entry(comment, key, formatWeights(weights))
		}
	}
	fmt.Fprintf(&b, "# A ward for wardsim. Edit it, then run: wardsim solve FILE\n%s: %s\n", keyName, formatName(w.Name))
	entry("Beds, given first come, first served. They must exceed arrivals_per_day x mean_los_days.",
		keyBeds, strconv.Itoa(w.Beds))
	entry("Mean arrivals a day, over the whole week.", keyArrivalsPerDay, formatNumber(w.ArrivalsPerDay))
	if w.LOSWeights == nil {
		entry("Mean stay, counted in midnights: at least 1.", keyMeanLOSDays, formatNumber(w.MeanLOSDays))
	} else {
		entry("Mean stay, counted in midnights. los_weights sets it.", keyMeanLOSDays, formatNumber(w.MeanLOSDays))
	}
	flat := "[" + strings.Repeat("1, ", HoursPerDay-1) + "1]"
	optional("When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.",
		keyArrivalProfile, w.ArrivalProfile, flat)
	optional("When patients leave, in the same form.", keyDischargeProfile, w.DischargeProfile, flat)
	optional("How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.",
		keyWeekdayArrivals, w.WeekdayArrivals, "[1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7]")
	optional("Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.",
		keyLOSWeights, w.LOSWeights, "[18, 17, 14, 11, 9, 7, 5, 4]")
	return b.Bytes()
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func formatWeights(weights []float64) string {
	var lines []string
	for chunk := range slices.Chunk(weights, weightsPerLine) {
		numbers := make([]string, len(chunk))
		for i, x := range chunk {
			numbers[i] = formatNumber(x)
		}
		lines = append(lines, strings.Join(numbers, ", "))
	}
	if len(lines) <= 1 {
		return "[" + strings.Join(lines, "") + "]"
	}
	return "[\n  " + strings.Join(lines, ",\n  ") + "]"
}

var (
	plainName    = regexp.MustCompile(`^[A-Za-z][\w-]*$`)
	reservedName = regexp.MustCompile(`^(?i:null|true|false|yes|no|on|off|y|n)$`)
)

// formatName quotes all but the plainest names. Go's escapes are YAML's too.
func formatName(name string) string {
	if plainName.MatchString(name) && !reservedName.MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}
