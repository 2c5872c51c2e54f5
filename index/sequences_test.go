package index_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	biogo "github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/feat"
	"github.com/biogo/biogo/seq"
	"github.com/biogo/biogo/seq/linear"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
)

func biogoSeq(name, letters string, kind biogo.Alphabet) *linear.Seq {
	return linear.NewSeq(name, []biogo.Letter(letters), kind)
}

func TestFromSequencesKeepsNamesLettersAndCircles(t *testing.T) {
	long := strings.Repeat("GATTACANR", 10_000)
	plasmid := biogoSeq("plasmid", long, biogo.DNAredundant)
	plasmid.Desc, plasmid.Conform, plasmid.Offset = "two\nlines", feat.Circular, -5
	sequences := []seq.Sequence{
		biogoSeq("rna", "acgu", biogo.RNA),
		plasmid,
		linear.NewQSeq("", []biogo.QLetter{{L: 'G', Q: 40}, {L: 'c', Q: 2}}, biogo.DNA, biogo.Sanger),
		biogoSeq("empty", "", nil),
	}
	g, err := index.FromSequences(t.Context(), sequences, index.Options{CircularRecords: []string{"seq3"}})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []bool{false, true, true, false} {
		if g.Record(i).Circular != want {
			t.Errorf("record %d is %+v", i, g.Record(i))
		}
	}
	if got := spell(g, nil); got != ">rna\nACGT\n>plasmid two lines\n"+long+"\n>seq3\nGC\n>empty\n\n" {
		t.Errorf("got %.80q", got)
	}
}

func TestFromSequencesChoosesTheAlphabet(t *testing.T) {
	for _, c := range []struct {
		s           *linear.Seq
		asked, want alphabet.Alphabet
	}{
		{biogoSeq("a", "GATTACA", biogo.Protein), alphabet.Auto, alphabet.Protein},
		{biogoSeq("a", "GATTACA", biogo.Protein), alphabet.DNA, alphabet.DNA},
		{biogoSeq("a", "GATTACA", nil), alphabet.Auto, alphabet.DNA},
		{biogoSeq("a", "MKLLEQ", nil), alphabet.Auto, alphabet.Protein},
	} {
		g, err := index.FromSequences(t.Context(), []*linear.Seq{c.s}, index.Options{Alphabet: c.asked})
		if err != nil || g.Alphabet() != c.want {
			t.Errorf("%s as %v is not %v: %v", c.s.Seq, c.asked, c.want, err)
		}
	}
}

func TestFromSequencesRefuses(t *testing.T) {
	good := biogoSeq("a", "ACGT", biogo.DNA)
	for want, sequences := range map[string][]seq.Sequence{
		"at least one sequence":            nil,
		"sequences:1: the sequence is nil": {nil},
		"sequences:2: the sequence is nil": {good, (*linear.Seq)(nil)},
		"already used at sequences:1":      {good, good},
		"this sequence is protein":         {good, biogoSeq("b", "MKL", biogo.Protein)},
		"sequences:2: position 2: '?'":     {good, biogoSeq("b", "AC?T", biogo.DNA)},
	} {
		if got := spell(index.FromSequences(t.Context(), sequences, index.Options{})); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := index.FromSequences(ctx, []*linear.Seq{good}, index.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
