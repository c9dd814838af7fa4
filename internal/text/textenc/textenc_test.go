package textenc

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodingsGiveTheSameText(t *testing.T) {
	want := strings.Repeat("plain;", 2000) + strings.Repeat("Süd – 5 €\r\n", 2000) // the first accent comes late
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		data, err := e.NewEncoder().Bytes([]byte(want))
		if err != nil {
			t.Fatal(err)
		}
		slowly, err := io.ReadAll(NewReader(iotest.OneByteReader(bytes.NewReader(data))))
		if err != nil || string(slowly) != want || string(Decode(data)) != want {
			t.Errorf("%v is misread (%v)", e, err)
		}
	}
}

func TestAReadErrorIsNotLost(t *testing.T) {
	broken := io.MultiReader(strings.NewReader("ab"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := io.ReadAll(NewReader(broken)); err == nil {
		t.Error("a file that breaks off reads as whole")
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xef\xbb\xbf\xef\xbb\xbfa\xe9\xe2\x82"))
	f.Add([]byte("\xff\xfe\x00\xd8a"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := io.ReadAll(NewReader(bytes.NewReader(data))); err != nil || !utf8.Valid(text) {
			t.Errorf("got %q, %v", text, err)
		}
	})
}
