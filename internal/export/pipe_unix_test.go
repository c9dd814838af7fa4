//go:build unix

package export

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"
)

func TestAnInterruptEndsTheWaitForAPipe(t *testing.T) {
	t.Parallel()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = errors.Join(w.Close(), r.Close()) }()
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := ReadFile(ctx, fmt.Sprint("/dev/fd/", r.Fd()), Options{}, func(float64) {}); !errors.Is(err, ctx.Err()) {
		t.Errorf("got %v", err)
	}
}
