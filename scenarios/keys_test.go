package scenarios

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// eachField calls visit with a T in which just one field is set, and that field's key.
func eachField[T any](t *testing.T, visit func(key string, value T)) {
	t.Helper()
	for field := range reflect.TypeFor[T]().Fields() {
		var value T
		switch at := reflect.ValueOf(&value).Elem().FieldByIndex(field.Index).Addr().Interface().(type) {
		case *string:
			*at = "x"
		case *int:
			*at = 2
		case *float64:
			*at = 2
		case **float64:
			*at = new(2.0)
		case *[]float64:
			*at = []float64{2}
		case *[]string:
			*at = []string{"x"}
		case *[]Stream:
			*at = []Stream{{Name: "x"}}
		default:
			t.Fatalf("teach this test to set %s, a %s", field.Name, field.Type)
		}
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		visit(key, value)
	}
}

// notesKeys are those that every method and mode honours, or may ignore.
var notesKeys = []string{keyName, keyBeds, keyCaveats, keyArrivalsPerDay, keyMeanLOSDays, keyArrivalProfile, keyDischargeProfile}

func TestEveryKeyOfAWardIsCarriedAndDeclared(t *testing.T) {
	eachField(t, func(key string, w Ward) {
		if diff := cmp.Diff(w, w.WithStreams(w.AllStreams())); diff != "" {
			t.Errorf("WithStreams does not carry %s:\n%s", key, diff)
		}
		if !slices.Contains(notesKeys, key) && w.Features().String() == "" {
			t.Errorf("%s brings no named feature, so every method would ignore it", key)
		}
		if !strings.Contains(string(Format(w)), "\n"+key+":") {
			t.Errorf("Format does not write %s", key)
		}
		if _, _, err := Parse("f", []byte(key+": 1")); err != nil && strings.Contains(err.Error(), "unknown key") {
			t.Errorf("Parse does not read %s", key)
		}
	})
}

func TestEveryKeyOfAStreamIsCarriedAndDeclared(t *testing.T) {
	eachField(t, func(key string, s Stream) {
		w := Ward{}.WithStreams([]Stream{s})
		if diff := cmp.Diff([]Stream{s}, w.AllStreams()); diff != "" {
			t.Errorf("a ward does not carry %s:\n%s", key, diff)
		}
		if given := s.givenKeys(); key != keyName && (len(given) != 1 || given[0].name != key) {
			t.Errorf("streamKeys has no entry for %s", key)
		}
		if left := w.WithStreams([]Stream{{}}); !cmp.Equal(left, Ward{}) {
			t.Errorf("WithStreams leaves %s of the old patients behind", key)
		}
	})
}
