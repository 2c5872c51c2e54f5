package worker

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Short stretches over two bases tie often, so a wrong order of ties shows.
func TestSpellingGivesSuffixersRows(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("measuring needs Linux")
	}
	random := rand.New(rand.NewPCG(1, 2))
	var fasta []byte
	for record := range 20 {
		fasta = fmt.Appendf(fasta, ">r%d\n", record)
		for range 1 + random.IntN(2000) {
			fasta = append(fasta, "AAAccCNR"[random.IntN(8)])
		}
		fasta = append(fasta, '\n')
	}
	path := filepath.Join(t.TempDir(), "ties.fa")
	if err := os.WriteFile(path, fasta, 0o600); err != nil {
		t.Fatal(err)
	}
	var arrays []string
	for _, tool := range []Tool{Suffixer, SuffixArray} {
		result, err := Task{Kind: Arrays, Tool: tool, Path: path}.do(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		arrays = append(arrays, result.Facts[suffixArrayFact])
	}
	if arrays[0] == "" || arrays[0] != arrays[1] {
		t.Errorf("the suffix arrays differ: %q", arrays)
	}
}
