package match_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/match"
)

func searchedGenome(a alphabet.Alphabet, definition naive.Search, threads int) *index.Genome {
	contents := naive.Contents(a, definition.Records...)
	for i, circular := range definition.Circular {
		contents.Records[i].Circular = circular
	}
	return (*index.Genome)(genome.New(contents, run.Job{Threads: threads}))
}

func TestClassicSearchesFindWhatAScanDoes(t *testing.T) {
	for seed := range texts.Seeds(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		a := []alphabet.Alphabet{alphabet.DNA, alphabet.Protein}[seed%2]
		definition := naive.Search{Records: naive.RandomDNA(random, 3, 1+random.IntN(700)), Circular: make([]bool, 3), Letters: "ACGT", ForwardOnly: true}
		if a == alphabet.Protein {
			definition.Letters += "N"
		}
		g := searchedGenome(a, definition, 1)
		for _, method := range []match.Method{match.Prefix, match.Binary, match.LCPBinary} {
			s, err := match.NewSearcher(t.Context(), g, method)
			if err != nil {
				t.Fatal(err)
			}
			for range 30 {
				pattern := definition.RandomQuery(random, random.IntN(3), random.IntN(999), random.IntN(1+random.IntN(60)), 1, "ACGTX")
				var want []index.Place
				for _, fit := range definition.Fits(pattern) {
					want = append(want, index.Place{Record: fit.Record, Start: fit.Start, End: fit.Start + len(pattern)})
				}
				got := slices.SortedFunc(s.Locate(pattern), func(a, b index.Place) int { return (a.Record-b.Record)<<20 + a.Start - b.Start })
				if !slices.Equal(got, want) || s.Count(strings.ToLower(pattern)) != len(want) {
					t.Fatalf("seed %d, method %d, %q:\n got %v\nwant %v", seed, method, pattern, got, want)
				}
			}
		}
	}
}

func TestFindAndCountFollowTheDefinition(t *testing.T) {
	for seed := range texts.Seeds(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		definition := naive.Search{
			Records: naive.RandomDNA(random, 2, 1+random.IntN(200)), Circular: []bool{seed%3 == 0, false},
			Letters: "ACGT", Codes: naive.BaseCodes, Mismatches: random.IntN(4), ForwardOnly: seed%5 == 0,
		}
		// A few patterns are found by scans, and many by sorting.
		patterns := make([]string, []int{3, 700}[seed%2])
		var want, got []match.Hit
		wantCounts := make([]int, len(patterns))
		for i := range patterns {
			patterns[i] = definition.RandomQuery(random, i%2, random.IntN(999), random.IntN(30), 3, "ACGTNRY")
			for _, fit := range definition.Fits(patterns[i]) {
				if !fit.Shadowed {
					place := index.Place{Record: fit.Record, Start: fit.Start, End: fit.Start + min(len(patterns[i]), len(definition.Records[fit.Record]))}
					want = append(want, match.Hit{Place: place, Pattern: i, Mismatches: fit.Mismatches, Inverted: fit.Reverse})
					wantCounts[i]++
				}
			}
		}
		g := searchedGenome(alphabet.DNA, definition, 1+random.IntN(4))
		opts := match.FindOptions{Mismatches: definition.Mismatches, ForwardOnly: definition.ForwardOnly}
		for hit, err := range match.Find(t.Context(), g, patterns, opts) {
			if got = append(got, hit); err != nil {
				t.Fatal(err)
			}
		}
		counts, err := match.Count(t.Context(), g, patterns, opts)
		if err != nil || !slices.Equal(got, want) || !slices.Equal(counts, wantCounts) {
			t.Fatalf("seed %d: %d places, want %d; counts %v, want %v; error %v", seed, len(got), len(want), counts, wantCounts, err)
		}
	}
}

func TestFindStopsWhenItsCallerDoes(t *testing.T) {
	g := genomeOf(">a\n" + strings.Repeat("A", 1<<20))
	for hit, err := range match.Find(t.Context(), g, []string{"A", "AA"}, match.FindOptions{}) {
		if err != nil || hit.End != 1 {
			t.Errorf("the first place is %v; error %v", hit, err)
		}
		break
	}
}

func TestAlignmentsDoNotDependOnThreads(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 0))
	definition := naive.Search{Records: naive.RandomDNA(random, 3, 2000), Circular: []bool{true, false, false}, Letters: "ACGT"}
	var reads []byte
	for i := range 12_000 {
		reads = fmt.Appendf(reads, ">%d\n%s\n", i, definition.RandomQuery(random, i%3, random.IntN(9999), 30, 2, "ACGTN"))
	}
	for _, format := range []match.Format{match.SAM, match.BAM} {
		var outputs [2]strings.Builder
		for i, threads := range []int{1, 7} {
			opts := match.AlignOptions{Mismatches: 1, Format: format, Stdin: strings.NewReader(string(reads))}
			sum, err := match.Align(t.Context(), searchedGenome(alphabet.DNA, definition, threads), []string{"-"}, &outputs[i], opts)
			if err != nil || sum.Reads != 12_000 || sum.Repeated == 0 {
				t.Fatalf("summary %+v, error %v", sum, err)
			}
		}
		if outputs[0].String() != outputs[1].String() {
			t.Errorf("format %d differs between 1 and 7 threads", format)
		}
	}
}

func TestAFailedBAMHasNoEndMarker(t *testing.T) {
	const marker = "\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	for reads, fails := range map[string]bool{"@r\nACGT\n+\nIIII\n": false, "@r\nACGT\n+\nII": true} {
		var out strings.Builder
		_, err := match.Align(t.Context(), genomeOf(">a\nACGT"), []string{"-"}, &out, match.AlignOptions{Format: match.BAM, Stdin: strings.NewReader(reads)})
		if (err != nil) != fails || strings.HasSuffix(out.String(), marker) == fails {
			t.Errorf("%q: error %v and the bytes %q", reads, err, out.String())
		}
	}
}

func TestSearchesRefuseWhatMakesNoSense(t *testing.T) {
	dna, protein := genomeOf(">a\nACGT"), genomeOf(">p\nMEEPQSDPSVEPPL")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	align := func(ctx context.Context, g *index.Genome, opts match.AlignOptions, paths ...string) error {
		opts.Stdin = strings.NewReader(">r\nACGT")
		_, err := match.Align(ctx, g, paths, io.Discard, opts)
		return err
	}
	count := func(ctx context.Context, g *index.Genome, pattern string, mismatches int) error {
		_, err := match.Count(ctx, g, []string{pattern}, match.FindOptions{Mismatches: mismatches})
		return err
	}
	_, badMethod := match.NewSearcher(t.Context(), dna, 9)
	for want, err := range map[string]error{
		"no genome":   count(t.Context(), nil, "A", 0),
		"not 6":       count(t.Context(), dna, "A", 6),
		"not 4":       align(t.Context(), dna, match.AlignOptions{Mismatches: 4}, "-"),
		"'E' is not":  count(t.Context(), dna, "AE", 0),
		"'*' is not":  count(t.Context(), protein, "M*", 0),
		"the limit":   count(t.Context(), dna, strings.Repeat("A", 1<<24+1), 0),
		"is protein":  align(t.Context(), protein, match.AlignOptions{}, "-"),
		"not 0":       align(t.Context(), dna, match.AlignOptions{}),
		"both mates":  align(t.Context(), dna, match.AlignOptions{}, "-", "-"),
		"opposite":    align(t.Context(), dna, match.AlignOptions{ForwardOnly: true}, "-", "x"),
		"negative":    align(t.Context(), dna, match.AlignOptions{Trim3: -1}, "-"),
		"no format":   align(t.Context(), dna, match.AlignOptions{Format: 9}, "-"),
		"no ID":       align(t.Context(), dna, match.AlignOptions{ReadGroup: `@RG\tSM:x`}, "-"),
		"no method 9": badMethod,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	for _, err := range []error{count(cancelled, dna, "A", 0), align(cancelled, dna, match.AlignOptions{}, "-")} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled search gave %v", err)
		}
	}
}
