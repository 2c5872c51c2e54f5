//go:build outside

package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/suffixer/suffixer/internal/testkit"
)

// TestInstalling runs the scripts of testdata, which install the program as a
// user would, outside the checkout.
func TestInstalling(t *testing.T) {
	repo, err := filepath.Abs("..")
	testkit.Must(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", repo)
			env.Setenv("HOME", env.WorkDir)
			// The modules are those that built this test: nothing is fetched.
			env.Setenv("GOPROXY", "off")
			for _, name := range []string{"GOARCH", "GOCACHE", "GOMODCACHE", "GOFLAGS"} {
				value, err := exec.Command("go", "env", name).Output()
				if err != nil {
					return err
				}
				env.Setenv(name, strings.TrimSpace(string(value)))
			}
			return nil
		},
	})
}
