package scenarios

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// itemsPerLine puts half a day on a line, so that an hour is easy to find.
const itemsPerLine = 12

const cleaningComment = "A bed stays taken for this many hours after its patient leaves."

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
	if w.CleaningHours != 0 {
		fmt.Fprintf(&b, "\n# %s\n%s: %s\n", cleaningComment, keyCleaningHours, formatNumber(w.CleaningHours))
	}
	formatCaveats(&b, w.Caveats)
	if w.Streams != nil {
		list := beginList(&b, keyStreams, "The kinds of patient that share the beds.")
		for _, s := range w.Streams {
			list.item(s.Name)
			list.stream(s)
		}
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

// FormatHospital is [Format] for a hospital, which [ParseAny] reads back.
func FormatHospital(h Hospital) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "# A hospital for wardsim. Edit it, then run: wardsim simulate FILE\n%s: %s\n", keyName, formatName(h.Name))
	formatCaveats(&b, h.Caveats)
	list := beginList(&b, keyWards, "The wards, each with a name of its own.")
	for _, w := range h.Wards {
		list.item(w.Name)
		list.key(keyBeds, strconv.Itoa(w.Beds), "")
		list.number(keyReservedBeds, float64(w.ReservedBeds), "The ward takes an outlier only while it has more free beds than this.")
		list.number(keyCleaningHours, w.CleaningHours, cleaningComment)
	}
	list = beginList(&b, keyStreams, "The kinds of patient, and where each may lie.")
	for _, s := range h.Streams {
		list.item(s.Name)
		if s.Specialty != "" {
			list.key(keySpecialty, formatName(s.Specialty), "Streams of one specialty are reported together.")
		}
		list.key(keyHome, formatList(s.Home, formatName), "Its own wards, in order of preference.")
		list.key(keyOverflow, formatList(s.Overflow, formatName), "Where it lies as an outlier when those are full, in order of preference.")
		list.number(keyOverflowAfterHours, s.OverflowAfterHours, "How long one must wait before becoming an outlier.")
		list.key(keyOverflowRounds, formatList(s.OverflowRounds, strconv.Itoa), "Patients overflow only at these hours of the day, from 1 to 24.")
		list.stream(s.Stream)
	}
	return b.Bytes()
}

func formatCaveats(b *bytes.Buffer, caveats []string) {
	if len(caveats) > 0 {
		fmt.Fprintf(b, "\n# Every command repeats these beside its results.\n%s:\n", keyCaveats)
	}
	for _, caveat := range caveats {
		fmt.Fprintf(b, "  - %s\n", strconv.Quote(caveat))
	}
}

// listWriter writes a list of wards or of streams, and gives each comment once.
type listWriter struct {
	b    *bytes.Buffer
	said map[string]bool
}

func beginList(b *bytes.Buffer, key, comment string) listWriter {
	fmt.Fprintf(b, "\n# %s\n%s:", comment, key)
	return listWriter{b, map[string]bool{"": true}}
}

func (l listWriter) item(name string) { fmt.Fprintf(l.b, "\n  - %s: %s\n", keyName, formatName(name)) }

// key writes nothing for an empty value.
func (l listWriter) key(key, value, comment string) {
	const indent = "    "
	if value == "" {
		return
	}
	if !l.said[comment] {
		l.said[comment] = true
		fmt.Fprintf(l.b, "%s# %s\n", indent, comment)
	}
	fmt.Fprintf(l.b, "%s%s: %s\n", indent, key, strings.ReplaceAll(value, "\n", "\n"+indent))
}

// number writes nothing for 0.
func (l listWriter) number(key string, x float64, comment string) {
	if x != 0 {
		l.key(key, formatNumber(x), comment)
	}
}

func (l listWriter) stream(s Stream) {
	for _, key := range s.givenKeys() {
		value, _ := key.format(&s)
		l.key(key.name, value, key.commentFor(s))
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
		return formatList(weights, formatNumber), true
	}
	return formatNumber(x), given
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// formatList is empty for an empty list.
func formatList[T any](items []T, format func(T) string) string {
	var lines []string
	for chunk := range slices.Chunk(items, itemsPerLine) {
		words := make([]string, len(chunk))
		for i, item := range chunk {
			words[i] = format(item)
		}
		lines = append(lines, strings.Join(words, ", "))
	}
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return "[" + lines[0] + "]"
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
