package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

// sameBytesCases has questions for every verb. The files genome, query and
// small are FASTA or an index under the same name, since some outputs quote
// it. The result is standard output, and the file out if there is one. Steps
// are joined by "; ".
var sameBytesCases = map[string][]string{
	"repeats":     {"repeats genome -l 24 -m 2 --distinct --circular", "repeats genome -l 10 --circular", "repeats genome -l 16 --kind direct,inverted,reverse,complement --circular", "repeats genome --identity 80 --format paf"},
	"families":    {"families genome -l 16", "families genome -l 9", "families genome --identity 70 --min-copies 2 --circular"},
	"tandem":      {"tandem genome -l 10", "tandem genome --identity 70 -l 15 --circular"},
	"mask":        {"mask genome --format fasta", "mask genome --library small"},
	"mappability": {"mappability genome -k 14", "mappability genome -k 20 -m 2"},
	"lcs":         {"lcs genome query -l 30"},
	"mems":        {"mems genome query -l 18"},
	"compare":     {"compare genome query --keep all --identity 70 --format paf", "compare query genome --format vcf --circular"},
	"find":        {"find genome -m 1 GAATTCAA TTRACANNTAT", "find genome -m 4 --pam NGG --sequence -f reads.fq"},
	"align":       {"align genome reads.fq -m 2 --all", "align genome reads.fq --local --circular --interleaved"},
	"plot":        {"plot genome query -o out --format svg", "plot genome query --identity 80 --sort-query -o out --format svg"},
	"report":      {"report small -o out"},
	"index":       {"index genome -o out"},
	"info":        {"info genome"},
	"check":       {"index genome -o out; check out"},
	"dump":        {"dump genome"},
	"parts":       {"parts plan genome -n 2 -o work; parts sort work 2; parts sort work 1; parts merge work -o out"},
}

// ownLines may differ: SAM's command line, and what info says of an index file.
var ownLines = regexp.MustCompile(`(?m)^(@PG|format|bytes)\t.*\n`)

// leastMemory stands for about the smallest --memory that a step accepts.
const leastMemory = "LEAST"

func TestSameBytes(t *testing.T) {
	fasta, indexes := sameBytesInputs(t)
	ways := []struct{ inputs, flags string }{
		{fasta, "--threads 7"}, {fasta, "--threads 2"}, {fasta, "--threads 2 --memory " + leastMemory}, {indexes, "--threads 2"},
	}
	if testing.Short() {
		ways = ways[:1]
	}
	root := newRoot()
	for _, cmd := range verbsUnder(root) {
		if cmd.Parent() != root {
			continue
		}
		t.Run(cmd.Name(), func(t *testing.T) {
			t.Parallel()
			if len(sameBytesCases[cmd.Name()]) == 0 {
				t.Fatal("this verb has no case in sameBytesCases")
			}
			for _, steps := range sameBytesCases[cmd.Name()] {
				want := answer(t, fasta, steps, "--threads 1")
				if len(want) < 20 {
					t.Errorf("%s: %q is too little to compare", steps, want)
				}
				for _, way := range ways {
					if got := answer(t, way.inputs, steps, way.flags); !bytes.Equal(got, want) {
						t.Errorf("%s %s, from an index: %t: the %d bytes differ from the %d of one thread",
							steps, way.flags, way.inputs == indexes, len(got), len(want))
					}
				}
			}
		})
	}
}

// sameBytesInputs returns two folders with the same genomes, as FASTA and as
// indexes. They have several records, barriers, and repeats of every kind.
func sameBytesInputs(t *testing.T) (fasta, indexes string) {
	t.Helper()
	a, b := firstLetters(t, "h_pylori_g27.fa.gz", 150_000), firstLetters(t, "h_pylori_sjm180.fa.gz", 50_000)
	fasta, indexes = t.TempDir(), t.TempDir()
	for name, data := range map[string][]byte{
		"genome": fmt.Appendf(nil, ">one first\n%s\n>two\n%sNNN%s%s\n>three\n%s\n",
			a[:100_000], a[100_000:], a[5000:9000], strings.Repeat("CAG", 200), b[:20_000]),
		"query": fmt.Appendf(nil, ">one\n%sN%s\n>other\n%s\n", b[:30_000], a[7000:8000], b[30_000:]),
		"small": fmt.Appendf(nil, ">one\n%sN%s\n>two\n%s\n", a[:20_000], strings.Repeat("CAG", 20), b[:10_000]),
	} {
		writeFile(t, fasta, name, data)
		writeFile(t, indexes, name, answer(t, fasta, "index "+name+" -o out", ""))
	}
	var reads []byte
	for i := 0; i+40 < len(b); i += 5 {
		reads = fmt.Appendf(reads, "@r%d\n%s\n+\n%s\n", i, b[i:i+40], strings.Repeat("I", 40))
	}
	writeFile(t, fasta, "reads.fq", reads)
	writeFile(t, indexes, "reads.fq", reads)
	return fasta, indexes
}

// answer runs the steps on a copy of the inputs.
func answer(t *testing.T, inputs, steps, flags string) []byte {
	t.Helper()
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(dir, os.DirFS(inputs)))
	var result []byte
	for step := range strings.SplitSeq(steps, "; ") {
		for megabytes := 22; ; megabytes += megabytes / 8 {
			args := strings.Fields(step + " " + strings.Replace(flags, leastMemory, fmt.Sprint(megabytes, "M"), 1))
			var messages bytes.Buffer
			cmd := exec.CommandContext(t.Context(), "suffixer", args...)
			cmd.Dir, cmd.Stderr = dir, &messages
			out, err := cmd.Output()
			if err == nil {
				result = append(result, ownLines.ReplaceAll(out, nil)...)
				break
			}
			if !strings.Contains(flags, leastMemory) || !strings.Contains(messages.String(), "--memory") || megabytes > 100 {
				t.Fatalf("%s: %v\n%s", args, err, &messages)
			}
		}
	}
	if strings.Contains(steps, "-o out") {
		result = append(result, readFile(t, filepath.Join(dir, "out"))...)
	}
	return result
}
