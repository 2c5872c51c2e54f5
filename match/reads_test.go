package match_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/match"
)

// pafOf spells the columns of PAF that an Alignment holds.
func pafOf(g *index.Genome, name string, length int, a match.Alignment) string {
	if !a.Aligned {
		return fmt.Sprintf("%s %d 0 0 * * 0 0 0 0 0 0 NH:i:0", name, length)
	}
	r, n := g.Record(a.Record), a.End-a.Start
	return fmt.Sprintf("%s %d %d %d %s %s %d %d %d %d %d %d tp:A:%s NM:i:%d X0:i:%d X1:i:%d", name, length, a.ReadStart, a.ReadEnd,
		map[bool]string{false: "+", true: "-"}[a.Inverted], r.Name, r.Length, a.Start, a.End, n-a.Mismatches, n, a.MapQ,
		map[bool]string{false: "P", true: "S"}[a.Secondary], a.Mismatches, a.BestPlaces, a.OtherPlaces)
}

func TestTypedAlignmentsAreThoseThatAlignWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 0))
	definition := naive.Search{Records: naive.RandomDNA(random, 3, 2000), Letters: "ACGT"}
	g := searchedGenome(alphabet.DNA, definition, 3)
	var text strings.Builder
	var reads []match.Read
	pairs := make([][2]match.Read, 1500) // more than one batch
	for i := range pairs {
		start := random.IntN(9999)
		for mate := range 2 {
			letters := definition.RandomQuery(random, i%3, start+30*mate, random.IntN(60), 3, "ACGTN")
			if mate == 1 {
				letters = naive.ReverseComplement(letters)
			}
			pairs[i][mate] = match.Read{Name: fmt.Sprint(i), Letters: letters}
			reads = append(reads, pairs[i][mate])
			fmt.Fprintf(&text, ">%d\n%s\n", i, letters)
		}
	}
	for _, paired := range []bool{false, true} {
		opts := match.AlignOptions{Mismatches: 1, MaxHits: 3, Trim5: 2, Local: true, Format: match.PAF, Interleaved: paired, Stdin: strings.NewReader(text.String())}
		var file strings.Builder
		sum, err := match.Align(t.Context(), g, []string{"-"}, &file, opts)
		testkit.Must(t, err)
		alignments := match.AlignReads(t.Context(), g, reads, opts)
		if paired {
			alignments = match.AlignPairs(t.Context(), g, pairs, opts)
		}
		lines, all, proper := strings.Split(file.String(), "\n"), testkit.Collect(t, alignments), 0
		if len(all) != len(lines)-1 || sum.Local == 0 || sum.Aligned == sum.Reads {
			t.Fatalf("%d alignments and %d lines; summary %+v", len(all), len(lines)-1, sum)
		}
		for i, a := range all {
			read := reads[a.Read]
			if paired {
				read = pairs[a.Read][a.Mate]
				read.Name += fmt.Sprint("/", a.Mate+1)
			}
			if want := pafOf(g, read.Name, len(read.Letters), a); !strings.HasPrefix(strings.ReplaceAll(lines[i], "\t", " "), want) {
				t.Fatalf("%+v is\n%s, but Align wrote\n%s", a, want, lines[i])
			}
			if a.Proper && !a.Secondary {
				proper++
			}
		}
		if proper != 2*sum.ProperPairs || paired == (proper == 0) {
			t.Errorf("%d reads are in proper pairs; summary %+v", proper, sum)
		}
	}
}

func TestAlignReadsEndsWithItsError(t *testing.T) {
	g, reads := genomeOf(">a\nACGTTGCA"), []match.Read{{Letters: "ACGTT"}, {Letters: "ACE"}}
	if err := testkit.Failure(match.AlignReads(t.Context(), g, reads, match.AlignOptions{})); err == nil || !strings.Contains(err.Error(), "read 1: 'E'") {
		t.Errorf("a bad letter gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := testkit.Failure(match.AlignReads(ctx, g, reads[:1], match.AlignOptions{})); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
	searcher, err := match.NewSearcher(t.Context(), g, match.Prefix)
	testkit.Must(t, errors.Join(err, g.Close()))
	if err := testkit.Failure(match.AlignPairs(t.Context(), g, nil, match.AlignOptions{})); !errors.Is(err, index.ErrClosed) || searcher.Count("ACG") != 0 {
		t.Errorf("a closed genome gave %v, and %d places", err, searcher.Count("ACG"))
	}
}
