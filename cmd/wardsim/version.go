package main

import "runtime/debug"

// scripts/release.sh sets these with the linker's -X.
var releaseVersion, releaseCommit string

// commitDigits is as much of a commit's hash as Go puts in a module's version.
const commitDigits = 12

// version names this build, as in "v1.2.0 (commit 0123456789ab)".
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = &debug.BuildInfo{}
	}
	return describeBuild(releaseVersion, releaseCommit, info)
}

// describeBuild fills in what the linker left empty from what Go recorded. Go
// records no commit for "go run" or with -buildvcs=false.
func describeBuild(name, commit string, info *debug.BuildInfo) string {
	if name == "" {
		name = info.Main.Version
	}
	if name == "" || name == "(devel)" {
		name = "devel"
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" && commit == "" {
			commit = setting.Value
		}
	}
	if commit == "" {
		commit = "unknown"
	}
	return name + " (commit " + commit[:min(len(commit), commitDigits)] + ")"
}
