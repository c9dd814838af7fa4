package scenarios

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/wardsim/wardsim/internal/textenc"
	"github.com/wardsim/wardsim/internal/yamlmap"
)

// The keys of a scenario file.
const (
	keyName             = "name"
	keyBeds             = "beds"
	keyArrivalsPerDay   = "arrivals_per_day"
	keyMeanLOSDays      = "mean_los_days"
	keyArrivalProfile   = "arrival_profile"
	keyDischargeProfile = "discharge_profile"
	keyWeekdayArrivals  = "weekday_arrivals"
	keyLOSWeights       = "los_weights"
)

// writtenMeanAgreement is the relative gap up to which a mean_los_days written
// beside los_weights is taken for their mean, rounded.
const writtenMeanAgreement = 1e-3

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
	m, err := yamlmap.Parse(file, data, keyName, keyBeds, keyArrivalsPerDay, keyMeanLOSDays,
		keyArrivalProfile, keyDischargeProfile, keyWeekdayArrivals, keyLOSWeights)
	if err != nil {
		return Ward{}, nil, err
	}
	ward = Ward{Name: nameAfter(file)}
	for _, read := range []func(yamlmap.Map) error{ward.readName, ward.readBeds, ward.readWeights, ward.readMeans} {
		if err := read(m); err != nil {
			return Ward{}, nil, placed(m, err)
		}
	}
	written := ward.MeanLOSDays
	ward = ward.WithLOSWeights(ward.LOSWeights)
	if err := ward.CheckValues(); err != nil {
		return Ward{}, nil, placed(m, err)
	}
	if written != 0 && math.Abs(written-ward.MeanLOSDays) > writtenMeanAgreement*ward.MeanLOSDays {
		warnings = append(warnings, fmt.Sprintf("%s: mean_los_days is %v, but los_weights sets it to %.6g, which is used; remove one of the two",
			m.Place(keyMeanLOSDays), written, ward.MeanLOSDays))
	}
	return ward, append(warnings, textenc.MisreadName(m.Place(keyName), data, ward.Name)...), nil
}

// placed puts the file and line before an error about a value.
func placed(m yamlmap.Map, err error) error {
	if field, ok := errors.AsType[*FieldError](err); ok {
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

func (w *Ward) readName(m yamlmap.Map) (err error) {
	if v, ok := m.Get(keyName); ok {
		w.Name, err = v.Text()
	}
	return err
}

func (w *Ward) readBeds(m yamlmap.Map) error {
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
	w.Beds = int(beds)
	return nil
}

func (w *Ward) readWeights(m yamlmap.Map) (err error) {
	for _, list := range w.weightLists() {
		if v, ok := m.Get(list.key); ok {
			if *list.weights, err = v.Numbers(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *Ward) readMeans(m yamlmap.Map) error {
	v, err := m.Need(keyArrivalsPerDay, "11.37")
	if err != nil {
		return err
	}
	if w.ArrivalsPerDay, err = v.Number(); err != nil {
		return err
	}
	if _, ok := m.Get(keyMeanLOSDays); !ok && w.LOSWeights != nil {
		return nil
	}
	if v, err = m.Need(keyMeanLOSDays, "5.3"); err != nil {
		return err
	}
	if w.MeanLOSDays, err = v.Number(); err != nil {
		return err
	}
	return checkMeanStay(w.MeanLOSDays)
}
