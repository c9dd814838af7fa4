package main

import (
	"runtime/debug"
	"testing"
)

func TestDescribeBuild(t *testing.T) {
	fromClone := &debug.BuildInfo{
		Main:     debug.Module{Version: "v0.3.0+dirty"},
		Settings: []debug.BuildSetting{{Key: "vcs", Value: "git"}, {Key: "vcs.revision", Value: "0123456789abcdef0123"}},
	}
	for _, c := range []struct {
		name, commit string
		info         *debug.BuildInfo
		want         string
	}{
		{"v1.2.0", "fedcba9876543210", fromClone, "v1.2.0 (commit fedcba987654)"},
		{"", "", fromClone, "v0.3.0+dirty (commit 0123456789ab)"},
		{"", "", &debug.BuildInfo{Main: debug.Module{Version: "(devel)"}}, "devel (commit unknown)"},
		{"", "", &debug.BuildInfo{}, "devel (commit unknown)"},
	} {
		if got := describeBuild(c.name, c.commit, c.info); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
