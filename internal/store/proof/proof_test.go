package proof

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func isFault(err error) bool {
	_, ok := errors.AsType[Fault](err)
	return ok
}

// store encodes rows, right or wrong, and lets change spoil their bytes.
func store(t *testing.T, g *genome.Genome, block rows.Block, change func(*arrays.Arrays)) *arrays.Reader {
	t.Helper()
	layout := arrays.NewLayout(g.Text(), g.Alphabet().Size())
	stored, err := arrays.Build(t.Context(), g.Text(), layout, run.Job{},
		func(_ context.Context, _ rows.Options, visit rows.Visitor) error { return visit(block) })
	must(t, err)
	if change != nil {
		change(stored)
	}
	var files [arrays.NumSections]*io.SectionReader
	for i, data := range stored.Sections() {
		files[i] = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	reader, err := arrays.NewReader(layout, files)
	must(t, err)
	return reader
}

func proveInChunks(t *testing.T, g *genome.Genome, reader *arrays.Reader, chunk int) error {
	t.Helper()
	counts, err := proveText(t.Context(), g)
	must(t, err)
	return prove(t.Context(), g.Text(), counts, reader, run.Job{Threads: 1 + chunk%3}, chunk)
}

func TestOnlyTheRightRowsPass(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		letters := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.Protein}[seed%3]
		g := genome.New(naive.Contents(letters, naive.RandomDNA(random, 1+random.IntN(4), 2<<random.IntN(8))...), run.Job{})
		pos, lcp := texts.Rows(g.Text())
		chunk, n := 1+random.IntN(100), len(pos)
		if err := proveInChunks(t, g, store(t, g, rows.Block{Pos: pos, LCP: lcp}, nil), chunk); err != nil {
			t.Fatalf("seed %d: the right rows fail: %v", seed, err)
		}
		if n < 2 {
			continue
		}
		i, j := 1+random.IntN(n-1), random.IntN(n)
		for name, spoil := range map[string]func(b rows.Block){
			"swapped neighbours": func(b rows.Block) { b.Pos[i-1], b.Pos[i] = b.Pos[i], b.Pos[i-1] },
			"swapped rows":       func(b rows.Block) { b.Pos[i], b.Pos[j] = b.Pos[j], b.Pos[i] },
			"a suffix twice":     func(b rows.Block) { b.Pos[i] = b.Pos[i-1] },
			"a barrier":          func(b rows.Block) { b.Pos[j] = g.Text().Len() - 1 },
			"a long LCP":         func(b rows.Block) { b.LCP[j]++ },
			"a short LCP":        func(b rows.Block) { b.LCP[j] /= 2 },
			"a first LCP":        func(b rows.Block) { b.LCP[0] = 1 },
			"all LCPs capped": func(b rows.Block) {
				for row := range lcp {
					b.LCP[row] = min(lcp[row], lcp[j])
				}
			},
		} {
			wrong := rows.Block{Pos: slices.Clone(pos), LCP: slices.Clone(lcp)}
			if spoil(wrong); slices.Equal(wrong.Pos, pos) && slices.Equal(wrong.LCP, lcp) {
				continue
			}
			if err := proveInChunks(t, g, store(t, g, wrong, nil), chunk); !isFault(err) {
				t.Errorf("seed %d, %s: %v", seed, name, err)
			}
		}
		flipStart := func(a *arrays.Arrays) {
			bit := random.IntN(a.Layout().Keys()+1) * a.Layout().RowBits
			a.Sections()[arrays.Prefixes][bit/8] ^= 1 << (bit % 8)
		}
		if err := proveInChunks(t, g, store(t, g, rows.Block{Pos: pos, LCP: lcp}, flipStart), chunk); !isFault(err) {
			t.Errorf("seed %d, a wrong prefix table: %v", seed, err)
		}
	}
}

func TestNoOtherListOfPositionsPasses(t *testing.T) {
	for _, sequence := range []string{"AAAA", "ACAC", "ANAA", "CANC"} {
		g := genome.New(naive.Contents(alphabet.DNA, sequence), run.Job{})
		right, lcp := texts.Rows(g.Text())
		for number := range 1 << (2 * len(right)) {
			pos := make([]int, len(right))
			for row := range pos {
				pos[row] = number >> (2 * row) & 3
			}
			err := proveInChunks(t, g, store(t, g, rows.Block{Pos: pos, LCP: lcp}, nil), 2)
			if isFault(err) == slices.Equal(pos, right) {
				t.Errorf("%s as %v: %v", sequence, pos, err)
			}
		}
	}
}

func TestTheTextMustAgreeWithItself(t *testing.T) {
	for name, spoil := range map[string]func(c *genome.Contents, letters, stops, near []byte){
		"":                      func(*genome.Contents, []byte, []byte, []byte) {},
		"a letter at a barrier": func(_ *genome.Contents, letters, _, _ []byte) { letters[1] |= 0xC0 },
		"a letter past the end": func(_ *genome.Contents, letters, _, _ []byte) { letters[9] = 1 },
		"another count of GC":   func(_ *genome.Contents, letters, _, _ []byte) { letters[0] |= 0x40 },
		"a lost barrier":        func(_ *genome.Contents, _, stops, _ []byte) { stops[0] = 0 },
		"a lost coarse bit":     func(_ *genome.Contents, _, _, near []byte) { near[0] = 0 },
		"a short record":        func(c *genome.Contents, _, _, _ []byte) { c.Records[0].Length-- },
		"a gap on a letter":     func(c *genome.Contents, _, _, _ []byte) { c.Gaps = []genome.Gap{{Length: 1, Letter: 'R'}} },
		"a letter as a gap":     func(c *genome.Contents, _, _, _ []byte) { c.Gaps = []genome.Gap{{Start: 4, Length: 1, Letter: 'A'}} },
	} {
		contents := naive.Contents(alphabet.DNA, "ACGTNACGT")
		pos, lcp := texts.Rows(contents.Text)
		reader := store(t, genome.New(contents, run.Job{}), rows.Block{Pos: pos, LCP: lcp}, nil)
		letters, stops, near := contents.Text.Raw()
		spoil(&contents, letters, stops, near)
		if err := Index(t.Context(), run.Job{}, genome.New(contents, run.Job{}), 4, reader); isFault(err) != (name != "") {
			t.Errorf("%q: %v", name, err)
		}
	}
}
