// Package textenc turns text as people really save it into UTF-8.
package textenc

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	sniffBytes    = 512 // enough to see the pattern of zero bytes that UTF-16 leaves
	byteOrderMark = "\uFEFF"
)

// NewReader streams r as UTF-8 with no byte-order mark. It reads UTF-8, UTF-16
// with or without a mark, and UTF-32 with one. Any byte that is not valid UTF-8
// is taken as Windows-1252, so the choice needs no look ahead.
func NewReader(r io.Reader) io.Reader {
	raw := bufio.NewReader(r)
	head, _ := raw.Peek(sniffBytes) // a read error comes again with the next Read
	var decoder transform.Transformer = utf8OrWindows1252{}
	if wide := wideEncoding(head); wide != nil {
		decoder = wide.NewDecoder()
	}
	text := bufio.NewReader(transform.NewReader(raw, decoder))
	for { // tools that append to a marked file can leave more than one mark
		if mark, _ := text.Peek(len(byteOrderMark)); string(mark) != byteOrderMark {
			return text
		}
		_, _ = text.Discard(len(byteOrderMark)) // cannot fail after the Peek
	}
}

// wideEncoding recognises UTF-16 and UTF-32 from a file's first bytes.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int // at even and at odd offsets
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// In UTF-16, every ASCII character has a zero byte, always on the same side.
	mostly := func(side int) bool { return zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/8 }
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0, 0, 0xFE, 0xFF}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

type utf8OrWindows1252 struct{ transform.NopResetter }

func (utf8OrWindows1252) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if n := min(len(dst), len(src)); n == len(src) && utf8.Valid(src) {
		return copy(dst, src), n, nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(src[read])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
