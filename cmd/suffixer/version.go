package main

import "runtime/debug"

// version is set by the release command, through the linker.
var version string

// versionString falls back on what the Go tool recorded from the module or its
// repository.
func versionString() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
