package sfx_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/dump"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// answers asks a genome every kind of question, and spells results and errors.
func answers(ctx context.Context, g *index.Genome) string {
	var out strings.Builder
	patterns, reads := []string{"A", "TTAGGGTTA"}, ""
	for i := range g.NumRecords() {
		letters := g.AppendLetters(nil, index.Place{Record: i, End: g.Record(i).Length})
		if len(letters) >= 40 {
			patterns, reads = append(patterns, string(letters[:20])), reads+fmt.Sprintf(">r\n%s\n", letters[:40])
		}
		out.Write(letters)
	}
	_, err := match.Align(ctx, g, []string{"-"}, &out, match.AlignOptions{Mismatches: 1, All: true, Stdin: strings.NewReader(reads)})
	fmt.Fprintln(&out, err, dump.BWT(ctx, &out, (*genome.Genome)(g)), g.Rows(ctx, func([]index.Row) error { return nil }))
	out.WriteString(strings.Join([]string{
		spellStream(match.Find(ctx, g, patterns, match.FindOptions{})),
		spellStream(match.Find(ctx, g, patterns[1:], match.FindOptions{Mismatches: 2})),
		spellStream(match.MEMs(ctx, g, g, match.MEMOptions{MinLength: 40})),
		spellStream(repeats.Tandem(ctx, g, repeats.TandemOptions{})),
		spellStream(repeats.MaximalPairs(ctx, g, repeats.PairOptions{Top: 20})),
		spellStream(repeats.MaximalPairs(ctx, g, repeats.PairOptions{Top: 20, Kinds: []repeats.Kind{repeats.Direct}})),
		spellStream(repeats.ExactFamilies(ctx, g, repeats.FamilyOptions{Top: 5, ForwardOnly: true})),
		spellStream(repeats.ExactMask(ctx, g, repeats.MaskOptions{})),
		spellStream(repeats.KmerCounts(ctx, g, repeats.MappabilityOptions{ForwardOnly: true})),
		spellStream(repeats.SharedSequences(ctx, []*index.Genome{g}, repeats.LCSOptions{MinMembers: 2, ForwardOnly: true})),
	}, "\n"))
	return out.String()
}

func spellStream[T any](results iter.Seq2[T, error]) string {
	var all []T
	for result, err := range results {
		if err != nil {
			return err.Error()
		}
		all = append(all, result)
	}
	return fmt.Sprint(all)
}

// spoil returns a copy in which one section has up to eight bits flipped, or a
// run of bytes overwritten. Each section is as likely as any other, however small.
func spoil(random *rand.Rand, good []byte) []byte {
	for {
		file := bytes.Clone(good)
		all := entries(file)
		section := body(file, all[random.IntN(len(all))])
		for range 1 << random.IntN(4) {
			section[random.IntN(len(section))] ^= 1 << random.IntN(8)
		}
		if random.IntN(2) == 0 {
			fill := []byte{0, 0xFF, byte(random.Uint32())}[random.IntN(3)]
			copy(section[random.IntN(len(section)):], bytes.Repeat([]byte{fill}, 1+random.IntN(len(section))))
		}
		if !bytes.Equal(file, good) {
			return file
		}
	}
}

func eachSeed(t *testing.T, seeds uint64, test func(seed uint64, random *rand.Rand, good []byte)) {
	files := [][]byte{readFile(t, frozen[0]+".sfx"), readFile(t, frozen[1]+".sfx")}
	for seed := range seeds {
		test(seed, rand.New(rand.NewPCG(seed, 0)), files[seed%3/2])
	}
}

func TestCutsAndFlipsAreRefused(t *testing.T) {
	dir := t.TempDir()
	eachSeed(t, 1000, func(seed uint64, random *rand.Rand, good []byte) {
		flipped := bytes.Clone(good)
		flipped[random.IntN(len(good))] ^= 1 << random.IntN(8)
		for _, file := range [][]byte{flipped, good[:1+random.IntN(len(good)-1)]} {
			err := withBytes(t, dir, file, index.Options{}, nothing)
			// Without its magic number and version, a file is something else.
			if known := bytes.HasPrefix(file, good[:12]); err == nil || known && !errors.Is(err, index.ErrDamaged) || !strings.HasPrefix(err.Error(), dir) {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	})
}

func TestUnverifiedDamageIsHarmless(t *testing.T) {
	dir, opened := t.TempDir(), 0
	eachSeed(t, 300, func(seed uint64, random *rand.Rand, good []byte) {
		err := withBytes(t, dir, spoil(random, good), index.Options{NoVerify: true, Threads: 1}, func(g *index.Genome) error {
			opened++
			answers(t.Context(), g)
			if err := g.WriteFile(t.Context(), os.DevNull); !errors.Is(err, index.ErrDamaged) {
				t.Errorf("seed %d: the damage got new checksums: %v", seed, err)
			}
			return g.Check(t.Context())
		})
		if !errors.Is(err, index.ErrDamaged) {
			t.Errorf("seed %d: %v", seed, err)
		}
	})
	if opened < 100 {
		t.Errorf("only %d damaged files were asked anything", opened)
	}
}

// Chance seldom puts a row at the edge of a record, least of all an empty one.
func TestUnverifiedRowsAtBarriersAreHarmless(t *testing.T) {
	dir, good := t.TempDir(), readFile(t, frozen[0]+".sfx")
	width := int(le.Uint64(sections(good)["META"][7*8:]))
	for _, r := range (*genome.Genome)(open(t, frozen[0]+".sfx", index.Options{})).Records() {
		for _, step := range []int{1, 2, 3} {
			file := bytes.Clone(good)
			positions := sections(file)["POSN"]
			for bit := 0; bit/8+8 <= len(positions); bit += step * width {
				word := le.Uint64(positions[bit/8:]) &^ ((1<<width - 1) << (bit % 8))
				le.PutUint64(positions[bit/8:], word|uint64(r.Offset+r.Length)<<(bit%8))
			}
			for _, circular := range []bool{false, true} {
				err := withBytes(t, dir, file, index.Options{NoVerify: true, Circular: circular}, func(g *index.Genome) error {
					answers(t.Context(), g)
					return g.Check(t.Context())
				})
				if !errors.Is(err, index.ErrDamaged) {
					t.Errorf("rows at the end of %s: %v", r.Name, err)
				}
			}
		}
	}
}

func TestSummaryReadsNoArray(t *testing.T) {
	file := readFile(t, frozen[0]+".sfx")
	for _, tag := range []string{"TEXT", "POSN", "PREF", "LCPB", "LCPV"} {
		copy(sections(file)[tag], bytes.Repeat([]byte{0xA5}, len(file)))
	}
	want := open(t, frozen[0]+".fa", index.Options{}).Summary()
	want.Format, want.FileBytes = 1, int64(len(file))
	must(t, withBytes(t, t.TempDir(), file, index.Options{NoVerify: true}, func(g *index.Genome) error {
		if got := g.Summary(); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
		return nil
	}))
}

// FuzzIndex mends the checksums, so that its changes reach what lies behind them.
// A file cannot shrink and stay valid, so run it with -fuzzminimizetime 1x.
func FuzzIndex(f *testing.F) {
	for _, name := range frozen {
		good := readFile(f, name+".sfx")
		f.Add(good)
		for seed := range uint64(100) {
			f.Add(spoil(rand.New(rand.NewPCG(seed, 1)), good))
		}
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, file []byte) {
		if !bytes.HasPrefix(file, []byte(sfx.Magic)) {
			return
		}
		_ = withBytes(t, dir, reseal(file), index.Options{Threads: 1}, func(g *index.Genome) error {
			for i := range g.NumRecords() {
				g.AppendLetters(nil, index.Place{Record: i, End: g.Record(i).Length})
			}
			_ = g.Rows(t.Context(), func([]index.Row) error { return nil })
			_ = dump.BWT(t.Context(), io.Discard, (*genome.Genome)(g))
			_, _ = match.Count(t.Context(), g, []string{"A", "TTAGGGTTA"}, match.FindOptions{})
			if err := g.Check(t.Context()); err != nil {
				return err
			}
			wantPos, wantLCP := texts.Rows((*genome.Genome)(g).Text())
			if pos, lcp := rowsOf(t, g); !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
				t.Error("wrong rows were proved right")
			}
			return nil
		})
	})
}
