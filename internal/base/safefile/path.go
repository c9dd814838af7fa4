package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// mostLinks is as many links as Linux follows in one path.
const mostLinks = 40

// descriptorName matches the names of the files that a process has open.
var descriptorName = regexp.MustCompile(`^/(dev/(stdout|stderr|fd/\d+)|proc/\w+/fd/\d+)$`)

// followLinks gives the name that writing to path would create or replace, or the name
// of an open descriptor. Unlike [filepath.EvalSymlinks], it follows a dangling link.
func followLinks(path string) (string, error) {
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil || descriptorName.MatchString(path) {
			return path, nil //nolint:nilerr // it is no link, so this is the name
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return "", errors.New("its links go round in a circle")
}

// IsStream reports whether writing to path replaces nothing: it names a device, a pipe
// or an open descriptor.
func IsStream(path string) bool {
	target, _ := followLinks(path) // Stat fails on a circle too
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && (!info.Mode().IsRegular() || descriptorName.MatchString(target))
}

// Holds reports whether path names the file that is open.
func Holds(open *os.File, path string) bool {
	held, errHeld := open.Stat()
	named, errNamed := os.Stat(path)
	return errHeld == nil && errNamed == nil && os.SameFile(held, named)
}

// Same reports whether two names are of one file, through any links. Names of files that
// do not exist yet count as the same in any letter case, as they are on macOS and Windows.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	a, _ = followLinks(a)
	b, _ = followLinks(b)
	folderA, nameA := filepath.Split(a)
	folderB, nameB := filepath.Split(b)
	infoA, errA = os.Stat(folderA + ".")
	infoB, errB = os.Stat(folderB + ".")
	return nameA != "" && strings.EqualFold(nameA, nameB) && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
