package scenarios

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/text/yamlmap"
)

// writtenMeanAgreement is the relative gap up to which a mean_los_days written
// beside los_weights is taken for their mean, rounded.
const writtenMeanAgreement = 1e-3

// sdAgreement is the gap in midnights from sd_los_days past which the SD that the
// stay really gets is worth a warning.
const sdAgreement = 0.1

// maxHospitalBytes limits a hospital's file. A large hospital's is about a tenth of it.
const maxHospitalBytes = 16 << 20

// Load reads a ward's scenario file, of at most 1 MiB. See [Parse].
func Load(path string) (ward Ward, warnings []string, err error) {
	data, err := textenc.ReadFile(path, yamlmap.MaxBytes)
	if err != nil {
		return Ward{}, nil, err
	}
	return Parse(path, data)
}

// LoadAny is [Load] for the file of a ward or a hospital. A hospital's may have 16 MiB.
func LoadAny(path string) (s Scenario, warnings []string, err error) {
	data, err := textenc.ReadFile(path, maxHospitalBytes)
	if err != nil {
		return nil, nil, err
	}
	return ParseAny(path, data)
}

// Parse reads a ward's scenario in YAML or JSON, saved as UTF-8, UTF-16 or
// Windows-1252. Messages begin with file, and a ward with no name is named after
// it. The warnings tell of a value that was overruled or may have been misread.
//
// The ward has passed [Ward.CheckValues]. It may be overloaded, so that a caller
// can change it before [Ward.Check].
func Parse(file string, data []byte) (ward Ward, warnings []string, err error) {
	s, warnings, err := ParseAny(file, data)
	ward, ok := s.(Ward)
	if err == nil && !ok {
		return Ward{}, nil, fmt.Errorf("%s: it has %s, so it is a hospital; give the scenario of one ward", file, keyWards)
	}
	return ward, warnings, err
}

// ParseAny is [Parse] for either kind of scenario. One with the key wards is a [Hospital].
func ParseAny(file string, data []byte) (s Scenario, warnings []string, err error) {
	limit := yamlmap.MaxBytes
	if len(data) > limit && bytes.Contains(bytes.ToLower(textenc.Decode(data)), []byte(keyWards)) {
		limit = maxHospitalBytes
	}
	m, err := yamlmap.ParseUpTo(limit, file, data, append(keyNames(keyName, keyBeds), keyStreams, keyCaveats, keyCleaningHours, keyWards)...)
	if err != nil {
		return nil, nil, err
	}
	r := reader{Ward: Ward{Name: nameAfter(file)}, data: data}
	s, err = r.read(m)
	if err == nil {
		err = s.CheckValues()
	}
	if err != nil {
		return nil, nil, placed(m, err)
	}
	return s, append(r.warnings, textenc.MisreadName(m.Place(keyName), data, r.Name)...), nil
}

// keyNames lists the given keys, and then those of a stream.
func keyNames(names ...string) []string {
	return append(names, lists.Map(streamKeys, func(key streamKey) string { return key.name })...)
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

func (r *reader) read(m yamlmap.Map) (_ Scenario, err error) {
	if err := cmp.Or(optional(m, keyName, &r.Name, yamlmap.Value.Text), optional(m, keyCaveats, &r.Caveats, readCaveats)); err != nil {
		return nil, err
	}
	if wards, ok := m.Get(keyWards); ok {
		return r.readHospital(m, wards)
	}
	r.Beds, err = readBeds(m)
	err = cmp.Or(err, optional(m, keyCleaningHours, &r.CleaningHours, yamlmap.Value.Number), r.readStreams(m))
	return r.Ward, err
}

func readBeds(m yamlmap.Map) (int, error) {
	v, err := m.Need(keyBeds, "66")
	if err != nil {
		return 0, err
	}
	beds, err := v.Number()
	return int(beds), cmp.Or(err, checkBeds(beds))
}

// readCaveats takes one sentence for a list of one, and joins a caveat's lines.
func readCaveats(v yamlmap.Value) ([]string, error) {
	items := v.OneOrMore()
	if len(items) > maxCaveats {
		return nil, caveatCountError(len(items))
	}
	caveats, err := yamlmap.ReadAll(items, yamlmap.Value.Text)
	caveats = lists.Map(caveats, func(text string) string { return strings.Join(strings.Fields(text), " ") })
	return lists.Filter(caveats, func(text string) bool { return text != "" }), err
}

func (r *reader) readStreams(m yamlmap.Map) error {
	v, ok := m.Get(keyStreams)
	if !ok {
		s, err := r.readStream(m, "")
		r.Ward = r.WithStreams([]Stream{s})
		return err
	}
	return r.readStreamList(m, v, MaxStreams, nil, func(_ yamlmap.Map, s Stream) error {
		r.Streams = append(r.Streams, s)
		return nil
	})
}

// listed gives the items of a list of wards or streams. example shows how one begins.
func listed(v yamlmap.Value, key, example string, most int) ([]yamlmap.Value, error) {
	items, err := v.List()
	if err != nil {
		return nil, v.Errorf("must be a list; begin each %s with a line such as `- %s`", strings.TrimSuffix(key, "s"), example)
	}
	return items, checkCount(key, len(items), most)
}

// readStreamList reads and checks each stream, and hands it to add, which reads its other keys.
func (r *reader) readStreamList(top yamlmap.Map, list yamlmap.Value, most int, otherKeys []string, add func(yamlmap.Map, Stream) error) error {
	for _, key := range streamKeys {
		if _, ok := top.Get(key.name); ok {
			return besideStreamsError(key.name)
		}
	}
	items, err := listed(list, keyStreams, "name: emergency", most)
	if err != nil {
		return err
	}
	weights := 0
	for i, item := range items {
		m, err := streamMap(item, otherKeys)
		name := fmt.Sprintf("stream %d", i+1)
		if err := cmp.Or(err, optional(m, keyName, &name, yamlmap.Value.Text)); err != nil {
			return err
		}
		m = m.Within(item, fmt.Sprintf("stream %.*q", maxNameLength, name))
		s, err := r.readStream(m, name)
		if err == nil {
			err = cmp.Or(s.check(), add(m, s))
		}
		if err != nil {
			return placed(m, err)
		}
		r.warnings = append(r.warnings, textenc.MisreadName(m.Place(keyName), r.data, name)...)
		weights += s.weightCount()
		if weights > 2*maxHospitalWeights { // aliases let a short file stand for any number
			return fieldErrorf(keyStreams, "has over %d weights in all; give long stays by a mean and an SD", 2*maxHospitalWeights)
		}
	}
	return nil
}

// streamMap reads an item of streams, and says where a key belongs that is not a stream's here.
func streamMap(item yamlmap.Value, otherKeys []string) (yamlmap.Map, error) {
	own := append(keyNames(keyName), otherKeys...)
	m, err := item.Map(own...)
	if err == nil {
		return m, nil
	}
	all, _ := item.Map(slices.Concat(own, placementKeys, []string{keyBeds, keyCaveats, keyCleaningHours, keyReservedBeds})...)
	for _, key := range all.Keys() {
		v, _ := all.Get(key)
		switch {
		case slices.Contains(own, key):
		case otherKeys != nil && key != keyCaveats:
			return m, v.Errorf("belongs to a ward; move it there")
		case key == keyReservedBeds || slices.Contains(placementKeys, key):
			return m, v.Errorf("belongs to a hospital; remove it, or list the wards under `%s:` in place of %s", keyWards, keyBeds)
		case otherKeys != nil:
			return m, v.Errorf("belongs to the whole hospital; move it to the top level")
		default:
			return m, v.Errorf("belongs to the whole ward, which the streams share; move it to the top level")
		}
	}
	return m, err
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
