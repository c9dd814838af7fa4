package export

import (
	"context"
	"io"
	"os"

	"github.com/wardsim/wardsim/internal/export/sheet"
)

// ReadFile is [Read] for a path. It reports the share of the file that it has read.
func ReadFile(ctx context.Context, path string, o Options, progress func(done float64)) (Export, error) {
	file, err := os.Open(path)
	if err != nil {
		return Export{}, sheet.ReadError(err)
	}
	defer func() { _ = file.Close() }() // only read
	info, err := file.Stat()
	if err != nil {
		return Export{}, sheet.ReadError(err)
	}
	return Read(ctx, &progressReader{Reader: file, size: info.Size(), progress: progress}, o)
}

type progressReader struct {
	io.Reader
	read, size int64
	progress   func(done float64)
}

func (m *progressReader) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	if m.read += int64(n); m.size > 0 { // a pipe has no size
		m.progress(float64(m.read) / float64(m.size))
	}
	return n, err
}
