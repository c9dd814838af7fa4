package scenarios

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// itemsPerLine puts half a day on a line, so that an hour is easy to find.
const itemsPerLine = 12

const cleaningComment = "A bed stays taken for this many hours after its patient leaves."

// Format writes the ward as a commented scenario file, which [Parse] reads back
// as the same ward.
func Format(w Ward) []byte {
	command, bedsRule := "solve", " They must exceed arrivals_per_day x mean_los_days."
	general := w.Features()&^(HasWeekdayArrivals|HasLOSWeights) != 0
	if general {
		command, bedsRule = "simulate", ""
	}
	f := beginFile("ward", command, w.Name)
	f.key(keyBeds, strconv.Itoa(w.Beds), "Beds, given first come, first served."+bedsRule)
	f.number(keyCleaningHours, w.CleaningHours, cleaningComment)
	f.caveats(w.Caveats)
	if w.Streams == nil {
		f.stream(w.ownStream(), !general)
		return f.Bytes()
	}
	f.beginList(keyStreams, "The kinds of patient that share the beds.")
	for _, s := range w.Streams {
		f.item(s.Name)
		f.stream(s, false)
	}
	return f.Bytes()
}

// FormatHospital is [Format] for a hospital, which [ParseAny] reads back.
func FormatHospital(h Hospital) []byte {
	f := beginFile("hospital", "simulate", h.Name)
	f.caveats(h.Caveats)
	f.beginList(keyWards, "The wards, each with a name of its own.")
	for _, w := range h.Wards {
		f.item(w.Name)
		f.key(keyBeds, strconv.Itoa(w.Beds), "")
		f.number(keyReservedBeds, float64(w.ReservedBeds), "The ward takes an outlier only while it has more free beds than this.")
		f.number(keyCleaningHours, w.CleaningHours, cleaningComment)
	}
	f.beginList(keyStreams, "The kinds of patient, and where each may lie.")
	for _, s := range h.Streams {
		f.item(s.Name)
		if s.Specialty != "" {
			f.key(keySpecialty, formatName(s.Specialty), "Streams of one specialty are reported together.")
		}
		f.key(keyHome, formatList(s.Home, formatName), "Its own wards, in order of preference.")
		f.key(keyOverflow, formatList(s.Overflow, formatName), "Where it lies as an outlier when those are full, in order of preference.")
		f.number(keyOverflowAfterHours, s.OverflowAfterHours, "How long one must wait before becoming an outlier.")
		f.key(keyOverflowRounds, formatList(s.OverflowRounds, strconv.Itoa), "Patients overflow only at these hours of the day, from 1 to 24.")
		f.stream(s.Stream, false)
	}
	return f.Bytes()
}

// fileWriter writes the keys of the top level, and then the lists of wards and streams.
type fileWriter struct {
	bytes.Buffer
	// said has the comments of the list under way, which gives each once. It is nil before the first list.
	said map[string]bool
}

func beginFile(kind, command, name string) *fileWriter {
	f := new(fileWriter)
	fmt.Fprintf(f, "# A %s for wardsim. Edit it, then run: wardsim %s FILE\n%s: %s\n", kind, command, keyName, formatName(name))
	return f
}

func (f *fileWriter) caveats(caveats []string) {
	if len(caveats) > 0 {
		fmt.Fprintf(f, "\n# Every command repeats these beside its results.\n%s:\n", keyCaveats)
	}
	for _, caveat := range caveats {
		fmt.Fprintf(f, "  - %s\n", strconv.Quote(caveat))
	}
}

func (f *fileWriter) beginList(key, comment string) {
	fmt.Fprintf(f, "\n# %s\n%s:", comment, key)
	f.said = map[string]bool{"": true}
}

func (f *fileWriter) item(name string) { fmt.Fprintf(f, "\n  - %s: %s\n", keyName, formatName(name)) }

// key writes nothing for an empty value.
func (f *fileWriter) key(key, value, comment string) {
	const indent = "    "
	switch {
	case value == "":
	case f.said == nil:
		fmt.Fprintf(f, "\n# %s\n%s: %s\n", comment, key, value)
	default:
		if !f.said[comment] {
			f.said[comment] = true
			fmt.Fprintf(f, "%s# %s\n", indent, comment)
		}
		fmt.Fprintf(f, "%s%s: %s\n", indent, key, strings.ReplaceAll(value, "\n", "\n"+indent))
	}
}

// number writes nothing for 0.
func (f *fileWriter) number(key string, x float64, comment string) {
	if x != 0 {
		f.key(key, formatNumber(x), comment)
	}
}

// stream writes the keys that the stream has and, if asked, examples of others as comments.
func (f *fileWriter) stream(s Stream, examples bool) {
	given := s.givenKeys()
	for _, key := range streamKeys {
		switch value, has := lists.Find(given, func(g givenKey) bool { return g.name == key.name }); {
		case value.list != nil:
			f.key(key.name, formatList(value.list, formatNumber), key.commentFor(s))
		case has:
			f.key(key.name, formatNumber(value.x), key.commentFor(s))
		case examples:
			f.key("# "+key.name, key.example, key.comment)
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

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// formatList is empty for an empty list.
func formatList[T any](items []T, format func(T) string) string {
	var lines []string
	for chunk := range slices.Chunk(items, itemsPerLine) {
		lines = append(lines, strings.Join(lists.Map(chunk, format), ", "))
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
