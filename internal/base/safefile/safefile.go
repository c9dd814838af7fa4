// Package safefile writes a file whole or not at all.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// TempPrefix begins the name of a file that is still being written. A killed
// process can leave one behind; it holds nothing of value.
const TempPrefix = ".wardsim-tmp-"

// Write gives fill a temporary file beside path and renames it to path once it
// is safely on disk. After any error, path is as it was. An error of fill's own
// is returned unchanged.
//
// A link is followed, and a device or pipe such as /dev/stdout is written in
// place, since a rename would replace it.
func Write(path string, fill func(io.Writer) error) error {
	out, err := create(path)
	if err != nil {
		return writeError(path, err)
	}
	defer out.discard()
	buffered := bufio.NewWriterSize(out.file, 1<<16)
	fillErr := fill(buffered)
	if err := buffered.Flush(); err != nil { // repeats a write error that fill met
		return writeError(path, err)
	}
	if fillErr != nil {
		return fillErr
	}
	if err := out.commit(); err != nil {
		return writeError(path, err)
	}
	return nil
}

// Check reports whether Write could create path, so that a command can refuse
// before it does any work.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && isStream(info) {
		return nil // opening a pipe to try it would end its reader
	}
	out, err := create(path)
	if err != nil {
		return writeError(path, err)
	}
	out.discard()
	return nil
}

// output is an open file and the name that it is to get; none for a stream.
type output struct {
	file   *os.File
	target string
}

func isStream(info fs.FileInfo) bool { return !info.Mode().IsRegular() && !info.IsDir() }

func create(path string) (output, error) {
	if path == "" {
		return output{}, errors.New("the name is empty")
	}
	info, statErr := os.Stat(path)
	if statErr == nil && info.IsDir() {
		return output{}, errors.New("it is a folder")
	}
	if statErr == nil && isStream(info) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return output{file: file}, err
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	mode := fs.FileMode(0o666)
	if statErr == nil {
		mode = info.Mode().Perm() // a private file stays private
	}
	temp := filepath.Join(filepath.Dir(path), TempPrefix+rand.Text())
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return output{file: file, target: path}, err
}

func (o output) commit() error {
	if o.target == "" {
		return o.file.Close()
	}
	if err := errors.Join(o.file.Sync(), o.file.Close()); err != nil {
		return err
	}
	return os.Rename(o.file.Name(), o.target)
}

// discard is harmless after commit, when there is nothing left to close or remove.
func (o output) discard() {
	_ = o.file.Close()
	if o.target != "" {
		_ = os.Remove(o.file.Name())
	}
}

// writeError names the file that the user asked for, not the temporary one.
func writeError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: cannot write it (%w); name a file in a folder that exists, is writable and has room", path, err)
}
