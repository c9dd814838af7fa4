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
// A link is followed, even one whose target does not exist yet. A file keeps its mode,
// and a read-only one is refused. A device, a pipe or a file that the process already
// has open, such as /dev/stdout, is added to in place, since a rename would replace it.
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
	if IsStream(path) {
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
	// inherited marks a standard stream, which must stay open.
	inherited bool
}

func create(path string) (output, error) {
	if path == "" {
		return output{}, errors.New("the name is empty")
	}
	if IsStream(path) {
		return openStream(path)
	}
	target, err := followLinks(path)
	if err != nil {
		return output{}, err
	}
	old, err := os.Stat(target)
	exists := err == nil
	switch {
	case exists && old.IsDir():
		return output{}, errors.New("it is a folder")
	case exists && !writable(target, old):
		return output{}, errReadOnly
	}
	mode := fs.FileMode(0o666)
	if exists {
		mode = old.Mode().Perm() // a private file is never open to others, even for a moment
	}
	folder, _ := filepath.Split(target) // Dir would misread .. after a link
	file, err := os.OpenFile(folder+TempPrefix+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && exists {
		_ = file.Chmod(mode) // undoes the umask; it fails only where files have no modes
	}
	return output{file: file, target: target}, err
}

// openStream writes through a standard stream itself where it can. Opened afresh, a
// file that it was sent to would have two positions, and each would overwrite the other.
func openStream(path string) (output, error) {
	for _, standard := range []*os.File{os.Stdout, os.Stderr} {
		if Holds(standard, path) {
			return output{file: standard, inherited: true}, nil
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	return output{file: file}, err
}

var errReadOnly = errors.New("it is read-only")

// writable looks at the mode too, since the system lets an administrator write any file.
func writable(path string, info fs.FileInfo) bool {
	const anyWriteBit = 0o222
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = file.Close() // nothing was written
	}
	return info.Mode()&anyWriteBit != 0 && !errors.Is(err, fs.ErrPermission)
}

func (o output) commit() error {
	switch {
	case o.inherited:
		return nil
	case o.target == "":
		return o.file.Close()
	}
	if err := errors.Join(o.file.Sync(), o.file.Close()); err != nil {
		return err
	}
	return os.Rename(o.file.Name(), o.target)
}

// discard is harmless after commit, when there is nothing left to close or remove.
func (o output) discard() {
	if !o.inherited {
		_ = o.file.Close()
	}
	if o.target != "" {
		_ = os.Remove(o.file.Name())
	}
}

// writeError names the file that the user asked for, not the temporary one.
func writeError(path string, err error) error {
	if errors.Is(err, errReadOnly) {
		return fmt.Errorf("%s: cannot write it, since %w; give another name, or make it writable", path, err)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: cannot write it (%w); name a file in a folder that exists, is writable and has room", path, err)
}
