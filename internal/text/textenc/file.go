package textenc

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"unicode/utf8"
)

// ReadFile returns a file's bytes as they are, and refuses a file of more than
// limit bytes without reading it to its end. Its errors name the file.
func ReadFile(path string, limit int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, Unreadable(err))
	}
	defer func() { _ = f.Close() }() // only read
	return ReadAll(path, f, limit)
}

// ReadAll is [ReadFile] for a file that is open.
func ReadAll(path string, r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, Unreadable(err))
	}
	return data, CheckSize(path, data, limit)
}

// CheckSize refuses data of more than limit bytes, a whole number of MiB.
func CheckSize(name string, data []byte, limit int) error {
	if len(data) > limit {
		return fmt.Errorf("%s: the file is larger than the limit of %d MiB; check that it is the right one", name, limit>>20)
	}
	return nil
}

// Unreadable says why a file could not be read and what to do, without its name.
func Unreadable(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read it (%w); check the path", err)
}

// Decode is [NewReader] for text that is already in memory.
func Decode(data []byte) []byte {
	text, _ := io.ReadAll(NewReader(bytes.NewReader(data))) // no decoder here fails: each replaces what it cannot read
	return text
}

// Western words seldom have three accented letters in a row, and another script
// read as Windows-1252 has little else.
var garbled = regexp.MustCompile(`[^\x00-\x7f]{3}`)

// MisreadName warns, about the given place, if a name decoded from data looks like
// another code page taken for Windows-1252.
func MisreadName(place string, data []byte, name string) (warnings []string) {
	if utf8.Valid(data) || wideEncoding(data[:min(len(data), sniffBytes)]) != nil || !garbled.MatchString(name) {
		return nil
	}
	return []string{fmt.Sprintf("%s: the file is not UTF-8, so the name was read as Windows-1252: %q; if that is wrong, save it as UTF-8", place, name)}
}
