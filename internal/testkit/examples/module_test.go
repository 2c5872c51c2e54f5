// Package examples_test runs the Go programs of the README and the manual as a
// user would: from a module outside the checkout.
package examples_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	// With these the test runs again when the library changes, and finds the
	// library's dependencies already downloaded.
	_ "github.com/suffixer/suffixer/lcp"
	_ "github.com/suffixer/suffixer/repeats"
)

const module = "github.com/suffixer/suffixer"

// program matches a Go block, and the text block of its output if that is next.
var program = regexp.MustCompile("(?s)```go\n(.*?)```\n(?:\\s*```text\n(.*?)```)?")

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// run runs source in a new module, which asks for the versions that root does.
func run(t *testing.T, root, source string) string {
	requirements := strings.Replace(read(t, filepath.Join(root, "go.mod")), "module "+module, "module example", 1)
	dir := t.TempDir()
	for name, content := range map[string]string{
		"go.mod":  fmt.Sprintf("%s\nrequire %s v0.0.0\nreplace %[2]s => %q\n", requirements, module, root),
		"go.sum":  read(t, filepath.Join(root, "go.sum")),
		"main.go": source,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var messages strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", "run", ".")
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off"), &messages
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, &messages, source)
	}
	return string(out)
}

func TestProgramsRunInAnotherModule(t *testing.T) {
	root, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range []string{"README.md", "docs/library.md"} {
		t.Run(page, func(t *testing.T) {
			programs := program.FindAllStringSubmatch(read(t, filepath.Join(root, page)), -1)
			if len(programs) == 0 {
				t.Fatal("there is no Go block")
			}
			for _, p := range programs {
				if got, want := run(t, root, p[1]), p[2]; got != want {
					t.Errorf("the program prints\n%s\nbut the text block after it holds\n%s", got, want)
				}
			}
		})
	}
}
