//go:build outside

package main

import "testing"

// TestOutsideScripts runs the scripts that need the programs of
// .ci/packages.txt.
func TestOutsideScripts(t *testing.T) { runScripts(t, "testdata/outside") }
