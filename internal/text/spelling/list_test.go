package spelling

import (
	"strconv"
	"testing"
)

func TestSomeCountsTheRestAfterOneAnd(t *testing.T) {
	for most, want := range map[int]string{1: "1 and 3 more", 2: "1, 2 and 2 more", 4: "1, 2, 3 and 4", 9: "1, 2, 3 and 4"} {
		if got := Some([]int{1, 2, 3, 4}, most, strconv.Itoa); got != want {
			t.Errorf("at most %d: got %q, want %q", most, got, want)
		}
	}
}
