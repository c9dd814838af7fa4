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
	command, bedsRule := "solve", " They must exceed arrivals_per_day x mean_los_days."
	general := w.Features()&^(HasWeekdayArrivals|HasLOSWeights) != 0
	if general {
		command, bedsRule = "simulate", ""
	}
	fmt.Fprintf(&b, "# A ward for wardsim. Edit it, then run: wardsim %s FILE\n%s: %s\n", command, keyName, formatName(w.Name))
	fmt.Fprintf(&b, "\n# Beds, given first come, first served.%s\n%s: %d\n", bedsRule, keyBeds, w.Beds)
	if len(w.Caveats) > 0 {
		fmt.Fprintf(&b, "\n# Every command repeats these beside its results.\n%s:\n", keyCaveats)
		for _, caveat := range w.Caveats {
			fmt.Fprintf(&b, "  - %s\n", strconv.Quote(caveat))
		}
	}
	if w.Streams != nil {
		formatStreams(&b, w.Streams)
		return b.Bytes()
	}
	s := w.ownStream()
	for _, key := range streamKeys {
		if value, given := key.format(&s); given {
			fmt.Fprintf(&b, "\n# %s\n%s: %s\n", key.commentFor(s), key.name, value)
		} else if key.example != "" && !general {
			fmt.Fprintf(&b, "\n# %s\n# %s: %s\n", key.comment, key.name, key.example)
		}
	}
	return b.Bytes()
}

// formatStreams gives each comment once.
func formatStreams(b *bytes.Buffer, streams []Stream) {
	const indent = "    "
	fmt.Fprintf(b, "\n# The kinds of patient that share the beds.\n%s:", keyStreams)
	said := map[string]bool{}
	for _, s := range streams {
		fmt.Fprintf(b, "\n  - %s: %s\n", keyName, formatName(s.Name))
		for _, key := range s.givenKeys() {
			if comment := key.commentFor(s); !said[comment] {
				said[comment] = true
				fmt.Fprintf(b, "%s# %s\n", indent, comment)
			}
			value, _ := key.format(&s)
			fmt.Fprintf(b, "%s%s: %s\n", indent, key.name, strings.ReplaceAll(value, "\n", "\n"+indent))
		}
	}
}

func (k *streamKey) commentFor(s Stream) string {
	switch {
	case k.name == keyMeanLOSDays && s.LOSWeights != nil:
		return "Mean stay, counted in midnights. los_weights sets it."
	case k.name == keyArrivalProfile && len(s.ArrivalProfile) == HoursPerWeek:
		return "When patients arrive: 168 weights from Monday 00:00 on, in any unit."
	case k.name == keyDischargeProfile && len(s.ArrivalProfile) != HoursPerDay && s.ArrivalProfile != nil:
		return "When patients leave: 24 weights from hour 0 on."
	}
	return k.comment
}

func (k *streamKey) format(s *Stream) (value string, given bool) {
	x, weights, given := k.value(s)
	if weights != nil {
		return formatWeights(weights), true
	}
	return formatNumber(x), given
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
