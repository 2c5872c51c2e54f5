package parts_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/parts"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func partPath(dir string, part int) string { return filepath.Join(dir, fmt.Sprint("part-", part)) }

// sorted returns a folder with a plan and all its parts.
func sorted(t *testing.T, g *genome.Genome, n int) string {
	t.Helper()
	dir := t.TempDir()
	must(t, parts.Plan(t.Context(), g.Job(), g, dir, n))
	for part := n; part > 0; part-- {
		must(t, parts.Sort(t.Context(), dir, part, run.Job{Threads: 1 + part%3}))
	}
	return dir
}

func dna(sequences ...string) *genome.Genome {
	return genome.New(naive.Contents(alphabet.DNA, sequences...), run.Job{})
}

// strains returns near-identical copies that are long enough to be sorted by phrases.
func strains(seed uint64, copies int) *genome.Genome {
	random := rand.New(rand.NewPCG(seed, 1))
	first, sequences := make([]byte, 300_000/copies), make([]string, copies)
	for i := range first {
		first[i] = "ACGT"[random.IntN(4)]
	}
	for i := range sequences {
		strain := bytes.Clone(first)
		for range len(strain) / 500 {
			strain[random.IntN(len(strain))] = "ACGTN"[random.IntN(5)]
		}
		sequences[i] = string(strain)
	}
	return dna(sequences...)
}

func TestMergeGivesTheBytesOfOneSort(t *testing.T) {
	genomes := []*genome.Genome{dna(""), dna("NN"), dna("A"), dna(strings.Repeat("A", 300_000)), dna(strings.Repeat("ACN", 5000))}
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		contents := naive.Contents([]alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.Protein}[seed%3],
			naive.RandomDNA(random, 1+random.IntN(5), 4<<random.IntN(14))...)
		genomes = append(genomes, genome.New(contents, run.Job{Period: []int{0, 3, 64, 1024}[seed%4]}))
	}
	genomes = append(genomes, strains(1, 6), strains(2, 40), strains(3, 300))
	for i, g := range genomes {
		dir := sorted(t, g, 1+(i+2)%7+20*(i%9/8))
		whole, merged := filepath.Join(dir, "whole"), filepath.Join(dir, "merged")
		must(t, sfx.Save(t.Context(), whole, "", func(file io.WriterAt) error {
			return sfx.WriteIndex(t.Context(), run.Job{}, file, g, arrays.NewLayout(g.Text(), g.Alphabet().Size()), g.Rows)
		}))
		must(t, parts.Merge(t.Context(), dir, merged, run.Job{}))
		if !bytes.Equal(read(t, whole), read(t, merged)) {
			t.Errorf("genome %d: the files differ", i)
		}
	}
}

func TestEveryDamagedByteNamesItsFile(t *testing.T) {
	dir := sorted(t, dna("GATTACAGATTACANNCATCATCAT", "TTAGGGTTAGGG"), 3)
	out := filepath.Join(dir, "out")
	must(t, parts.Merge(t.Context(), dir, out, run.Job{}))
	index := read(t, out)
	must(t, os.Remove(out))
	for _, path := range []string{partPath(dir, 2), parts.PlanPath(dir)} {
		good := read(t, path)
		for at := 0; at < len(good); at += 1 + len(good)/300 {
			flipped := bytes.Clone(good)
			flipped[at] ^= 1 << (at % 8)
			for _, bad := range [][]byte{flipped, good[:at]} {
				must(t, os.WriteFile(path, bad, 0o600))
				err := parts.Merge(t.Context(), dir, out, run.Job{})
				if err == nil && path == parts.PlanPath(dir) {
					// Only a sort reads the plan's sample.
					if !bytes.Equal(read(t, out), index) {
						t.Fatalf("byte %d of the plan changed the index", at)
					}
					must(t, os.Remove(out))
					err = parts.Sort(t.Context(), dir, 1, run.Job{})
				}
				if err == nil || !strings.HasPrefix(err.Error(), path+": ") {
					t.Fatalf("byte %d of %s: %v", at, path, err)
				}
			}
		}
		must(t, os.WriteFile(path, good, 0o600))
	}
	if _, err := os.Stat(out); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a refused merge left a file: %v", err)
	}
}

// The first release named its sections otherwise, and held other things in them.
func TestFilesOfAnotherVersionAreRefused(t *testing.T) {
	dir := sorted(t, dna("GATTACAGATTACA"), 2)
	for _, old := range []struct {
		path       string
		kind       sfx.Kind
		head, rest sfx.Tag
		remedy     string
	}{
		{partPath(dir, 2), sfx.PartFile, "PART", "ROWS", "parts sort"},
		{parts.PlanPath(dir), sfx.PlanFile, "PLAN", "SMPL", "parts plan"},
	} {
		must(t, sfx.Save(t.Context(), old.path, "", func(file io.WriterAt) error {
			w, err := sfx.NewWriter(t.Context(), file, old.kind, []sfx.Section{{Tag: old.head, Data: sfx.Encode(int64(2))}, {Tag: old.rest}})
			must(t, err)
			return w.Finish()
		}))
		want := old.path + ": it is from another version of suffixer: run `suffixer " + old.remedy
		if err := parts.Merge(t.Context(), dir, os.DevNull, run.Job{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestStepsEndWithTheirContext(t *testing.T) {
	g := dna("GATTACAGATTACA")
	dir := sorted(t, g, 2)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for step, err := range map[string]error{
		"plan":  parts.Plan(ctx, g.Job(), g, dir, 3),
		"sort":  parts.Sort(ctx, dir, 1, run.Job{}),
		"merge": parts.Merge(ctx, dir, filepath.Join(dir, "out"), run.Job{}),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", step, err)
		}
	}
	must(t, parts.Merge(t.Context(), dir, os.DevNull, run.Job{}))
}
