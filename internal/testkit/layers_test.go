package testkit

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers is the architecture, as docs/code-map.md tells it. A package may import
// its own layer and those before it. Each name stands for a folder and all below it.
var layers = []string{
	"internal/run",
	"alphabet", "internal/files", "fasta",
	"internal/text",
	"internal/sorting", "suffix", "lcp",
	"internal/store", "index",
	"internal/engines",
	"internal/formats",
	"repeats", "match",
	"internal/output", "internal/pictures",
	"cmd",
	"internal/testkit", "bench", "release",
}

// behindTheLibrary are the layers that the command reaches only through public packages.
var behindTheLibrary = []string{"internal/text", "internal/sorting", "internal/store", "internal/engines"}

func TestImportsFollowTheLayers(t *testing.T) {
	const module = "github.com/suffixer/suffixer/"
	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...")
	listing, err := list.Output()
	Must(t, err)
	layerOf := func(path string) int {
		i := slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path+"/", module+layer+"/") })
		if i < 0 {
			t.Fatalf("%s is in no layer", path)
		}
		return i
	}
	seen := map[string]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		from := layerOf(paths[0])
		seen[layers[from]] = true
		for _, path := range paths[1:] {
			if !strings.HasPrefix(path, module) {
				continue
			}
			if to := layerOf(path); to > from || layers[from] == "cmd" && slices.Contains(behindTheLibrary, layers[to]) {
				t.Errorf("%s may not import %s", paths[0], path)
			}
		}
	}
	if len(seen) != len(layers) {
		t.Errorf("only %d of the %d layers have a package", len(seen), len(layers))
	}
}
