package scenarios

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/text/yamlmap"
)

// writtenMeanAgreement is the relative gap up to which a mean_los_days written
// beside los_weights is taken for their mean, rounded.
const writtenMeanAgreement = 1e-3

// sdAgreement is the gap in midnights from sd_los_days past which the SD that the
// stay really gets is worth a warning.
const sdAgreement = 0.1

// Load reads a scenario file of at most 1 MiB. See [Parse].
func Load(path string) (ward Ward, warnings []string, err error) {
	data, err := textenc.ReadFile(path, yamlmap.MaxBytes)
	if err != nil {
		return Ward{}, nil, err
	}
	return Parse(path, data)
}

// Parse reads a scenario in YAML or JSON, saved as UTF-8, UTF-16 or
// Windows-1252. Messages begin with file, and a ward with no name is named after
// it. The warnings tell of a value that was overruled or may have been misread.
//
// The ward has passed [Ward.CheckValues]. It may be overloaded, so that a caller
// can change it before [Ward.Check].
func Parse(file string, data []byte) (ward Ward, warnings []string, err error) {
	m, err := yamlmap.Parse(file, data, append(keyNames(keyName, keyBeds), keyStreams, keyCaveats)...)
	if err != nil {
		return Ward{}, nil, err
	}
	r := reader{Ward: Ward{Name: nameAfter(file)}, data: data}
	for _, read := range []func(yamlmap.Map) error{r.readName, r.readBeds, r.readCaveats, r.readStreams} {
		if err := read(m); err != nil {
			return Ward{}, nil, placed(m, err)
		}
	}
	if err := r.CheckValues(); err != nil {
		return Ward{}, nil, placed(m, err)
	}
	return r.Ward, append(r.warnings, textenc.MisreadName(m.Place(keyName), data, r.Name)...), nil
}

// keyNames lists the given keys, and then those of a stream.
func keyNames(names ...string) []string {
	for _, key := range streamKeys {
		names = append(names, key.name)
	}
	return names
}

// placed puts the file and line before an error about a value, unless it has them.
func placed(m yamlmap.Map, err error) error {
	if field, ok := errors.AsType[*FieldError](err); ok && errors.Unwrap(err) == nil {
		return fmt.Errorf("%s: %w", m.Place(field.Key), err)
	}
	return err
}

// nameAfter makes a legal name of a file's.
func nameAfter(file string) string {
	base := filepath.Base(file)
	name := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.TrimSuffix(base, filepath.Ext(base)))
	return strings.TrimSpace(fmt.Sprintf("%.*s", maxNameLength, name))
}

// reader is a ward as far as it has been read from data.
type reader struct {
	Ward
	data     []byte
	warnings []string
}

func (r *reader) readName(m yamlmap.Map) (err error) {
	if v, ok := m.Get(keyName); ok {
		r.Name, err = v.Text()
	}
	return err
}

func (r *reader) readBeds(m yamlmap.Map) error {
	v, err := m.Need(keyBeds, "66")
	if err != nil {
		return err
	}
	beds, err := v.Number()
	if err != nil {
		return err
	}
	if beds != math.Trunc(beds) || math.Abs(beds) > MaxBeds {
		return bedsError(beds)
	}
	r.Beds = int(beds)
	return nil
}

// readCaveats takes one sentence for a list of one, and joins a caveat's lines.
func (r *reader) readCaveats(m yamlmap.Map) error {
	v, ok := m.Get(keyCaveats)
	if !ok {
		return nil
	}
	items, err := v.List()
	if err != nil {
		items = []yamlmap.Value{v}
	}
	if len(items) > maxCaveats {
		return caveatCountError(len(items))
	}
	for _, item := range items {
		text, err := item.Text()
		if err != nil {
			return err
		}
		if text != "" {
			r.Caveats = append(r.Caveats, strings.Join(strings.Fields(text), " "))
		}
	}
	return nil
}

func (r *reader) readStreams(m yamlmap.Map) error {
	v, ok := m.Get(keyStreams)
	if !ok {
		s, err := r.readStream(m, "")
		r.Ward = r.WithStreams([]Stream{s})
		return err
	}
	for _, key := range streamKeys {
		if _, ok := m.Get(key.name); ok {
			return besideStreamsError(key.name)
		}
	}
	items, err := v.List()
	if err != nil {
		return v.Errorf("must be a list; begin each stream with a line such as `- name: emergency`")
	}
	if err := checkStreamCount(len(items)); err != nil {
		return err
	}
	for i, item := range items {
		if err := r.readListedStream(item, fmt.Sprintf("stream %d", i+1)); err != nil {
			return err
		}
	}
	return nil
}

// readListedStream reads an item of streams, which gets the name if it has none.
func (r *reader) readListedStream(item yamlmap.Value, name string) error {
	m, err := item.Map(keyNames(keyName, keyBeds, keyCaveats)...)
	if err != nil {
		_, err = item.Map(keyNames(keyName)...) // so as not to offer the ward's keys
		return err
	}
	for _, key := range []string{keyBeds, keyCaveats} {
		if v, ok := m.Get(key); ok {
			return v.Errorf("belongs to the whole ward, which the streams share; move it to the top level")
		}
	}
	if v, ok := m.Get(keyName); ok {
		if name, err = v.Text(); err != nil {
			return err
		}
	}
	m = m.Within(item, fmt.Sprintf("stream %.*q", maxNameLength, name))
	s, err := r.readStream(m, name)
	if err == nil {
		err = s.check()
	}
	r.Streams = append(r.Streams, s)
	r.warnings = append(r.warnings, textenc.MisreadName(m.Place(keyName), r.data, name)...)
	return placed(m, err)
}

func (r *reader) readStream(m yamlmap.Map, name string) (Stream, error) {
	s := Stream{Name: name}
	for _, key := range streamKeys {
		if v, ok := m.Get(key.name); ok {
			if err := key.read(v, &s); err != nil {
				return s, err
			}
		}
	}
	if _, err := m.Need(keyArrivalsPerDay, "11.37"); err != nil {
		return s, err
	}
	if _, err := m.Need(keyMeanLOSDays, "5.3"); err != nil && s.LOSWeights == nil && !s.InHours() && s.SDStayHours == nil {
		return s, err
	}
	written := s.MeanLOSDays
	s = s.WithLOSWeights(s.LOSWeights)
	if written != 0 && math.Abs(written-s.MeanLOSDays) > writtenMeanAgreement*s.MeanLOSDays {
		r.warnings = append(r.warnings, fmt.Sprintf("%s: mean_los_days is %v, but los_weights sets it to %.6g, which is used; remove one of the two",
			m.Place(keyMeanLOSDays), written, s.MeanLOSDays))
	}
	if s.SDLOSDays != nil && s.MeanLOSDays >= 1 {
		if sd := math.Sqrt(s.extraMidnights().variance()); sd-*s.SDLOSDays > sdAgreement {
			r.warnings = append(r.warnings, fmt.Sprintf("%s: sd_los_days is %v, but the binomial stay of this mean that is used has %.2f; "+
				"for a narrower law, give los_weights", m.Place(keySDLOSDays), *s.SDLOSDays, sd))
		}
	}
	return s, nil
}

// read checks a number at once, since a 0 would pass for a key left out.
func (k *streamKey) read(v yamlmap.Value, s *Stream) (err error) {
	if k.weights != nil {
		*k.weights(s), err = v.Numbers()
		return err
	}
	x, err := v.Number()
	switch {
	case err != nil && k.optional != nil:
		return fmt.Errorf("%w, or leave the key out", err)
	case err != nil:
		return err
	case k.name == keyMeanLOSDays && x > 0 && x < 1:
		return fmt.Errorf("%s: %w, or give %s: %.6g in its place", v.Place(), k.checkNumber(x), keyMeanStayHours, x*HoursPerDay)
	}
	if k.number != nil {
		*k.number(s) = x
	} else {
		*k.optional(s) = &x
	}
	return k.checkNumber(x)
}
