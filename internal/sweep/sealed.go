package sweep

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/text/textenc"
)

const (
	// formatVersion numbers the layout of a folder and the meaning of its files.
	formatVersion = 1
	// maxSealedBytes is several times the manifest of the longest legal grid.
	maxSealedBytes = 16 << 20
)

// sealed is the form of every file in a folder. The checksum is that of the
// content without white space, so a copy that changes line ends does no harm.
type sealed struct {
	Version int             `json:"version"`
	SHA256  string          `json:"sha256"`
	Content json.RawMessage `json:"content"`
}

// damageError reports a file that is not as wardsim wrote it.
type damageError struct{ path, sign string }

func (e *damageError) Error() string { return fmt.Sprintf("%s is damaged (%s)", e.path, e.sign) }

// versionError reports a file of a format that this wardsim does not know.
type versionError struct {
	path    string
	version int
}

func (e *versionError) Error() string {
	return fmt.Sprintf("%s has format version %d, and this wardsim knows version %d", e.path, e.version, formatVersion)
}

func writeSealed[T any](path string, content T) error {
	compact, err := json.Marshal(content)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		return encoder.Encode(sealed{Version: formatVersion, SHA256: checksum(compact), Content: compact})
	})
}

// readSealed returns an error that matches fs.ErrNotExist for a missing file.
func readSealed[T any](path string) (content T, err error) {
	data, err := textenc.ReadFile(path, maxSealedBytes)
	if err != nil {
		return content, err
	}
	var file sealed
	err = json.Unmarshal(data, &file)
	if file.Version != 0 && file.Version != formatVersion {
		return content, &versionError{path, file.Version}
	}
	var compact bytes.Buffer
	if errors.Join(err, json.Compact(&compact, file.Content)) != nil || file.Version == 0 {
		return content, &damageError{path, "it is cut short or garbled"}
	}
	if checksum(compact.Bytes()) != file.SHA256 || json.Unmarshal(file.Content, &content) != nil {
		return content, &damageError{path, "it does not match its checksum"}
	}
	return content, nil
}
