package pairwise

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

func codes(dna string) []byte {
	c := []byte(dna)
	for i, letter := range c {
		c[i] = alphabet.DNA.Code(letter)
	}
	return c
}

func replay(t *testing.T, p Path, ref, query string) {
	t.Helper()
	if _, err := naive.Replay(p.Cigar.String(), ref[p.RefStart:p.RefEnd], query[p.QueryStart:p.QueryEnd]); err != nil {
		t.Fatalf("%v\n%s\n%s\n%s", err, p.Cigar, ref, query)
	}
}

func TestExtensionScoresAsPlainDynamicProgramming(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, identity := range []float64{60, 70, 80, 90, 99} {
		s := ScoringFor(identity)
		al := New(s)
		for range 200 {
			ref := naive.PlainDNA(random, random.IntN(300))
			query := naive.Diverge(random, ref, identity)
			if len(ref) > 0 && random.IntN(4) == 0 {
				ref = strings.Replace(ref, "ACG", "ANG", 2)
				query = strings.Replace(query, "ACG", "ANG", 2)
			}
			a, b := codes(ref), codes(query)
			right, _ := al.Extend(nil, a, b, Rightwards)
			replay(t, NewPath(0, 0, right), ref, query)
			if got, want := s.Score(right), naive.BestAlignment(ref, query, false, s.Match, s.Mismatch, s.GapOpen, s.GapExtend); got != want {
				t.Fatalf("score %d, want %d\n%s\n%s\n%s", got, want, right, ref, query)
			}
			slices.Reverse(a)
			slices.Reverse(b)
			if left, _ := al.Extend(nil, a, b, Leftwards); !slices.Equal(left, right) {
				t.Fatalf("leftwards %s, rightwards %s", left, right)
			}
		}
	}
}

func TestEveryAlignmentIsTrue(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, identity := range []float64{50, 70, 95} {
		al := New(ScoringFor(identity))
		for range 300 {
			ref := naive.RandomDNA(random, 1, 6000)[0]
			query := naive.Diverge(random, ref, identity)
			at := random.IntN(min(len(ref), len(query)) + 1)
			p, score := al.Through(codes(ref), codes(query), at, at)
			replay(t, p, ref, query)
			if c := p.Cigar; score != al.scoring.Score(c) || len(c) > 0 && (c[0].Kind() != Match || c[len(c)-1].Kind() != Match) {
				t.Fatalf("score %d for %s", score, c)
			}
		}
	}
}

func TestLongAlignmentEndsWithTheLikeness(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, identity := range []float64{70, 85, 99.9} {
		left, seed, right := naive.PlainDNA(random, 30000), naive.PlainDNA(random, 20), naive.PlainDNA(random, 30000)
		flank := func() string { return naive.PlainDNA(random, 500) }
		before := flank() + naive.Diverge(random, left, identity)
		ref, query := flank()+left+seed+right+flank(), before+seed+naive.Diverge(random, right, identity)+flank()
		al, a, b := New(ScoringFor(identity)), codes(ref), codes(query)
		p, _ := al.Through(a, b, 500+len(left), len(before))
		replay(t, p, ref, query)
		if max(p.RefStart-500, 500-p.RefStart, p.RefEnd-60520, 60520-p.RefEnd) > 50 {
			t.Errorf("at %g %%: from %d to %d, want 500 to 60520", identity, p.RefStart, p.RefEnd)
		}
		if n := testing.AllocsPerRun(1, func() { al.Through(a, b, 500+len(left), len(before)) }); n > 0 {
			t.Errorf("%g allocations", n)
		}
	}
}

func TestGapsAreCrossedAndLeftAligned(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	left, right := naive.PlainDNA(random, 199)+"G", "G"+naive.PlainDNA(random, 199)
	al := New(ScoringFor(90))
	for n := 2; n <= 40; n += 2 {
		short, long := codes(left+"CACACA"+right), codes(left+strings.Repeat("CA", 3+n/2)+right)
		if p, _ := al.Through(short, long, 0, 0); p.Cigar.String() != fmt.Sprintf("200=%dI206=", n) {
			t.Errorf("an insertion of %d: %s", n, p.Cigar)
		}
		if p, _ := al.Through(long, short, len(long), len(short)); p.Cigar.String() != fmt.Sprintf("200=%dD206=", n) {
			t.Errorf("a deletion of %d: %s", n, p.Cigar)
		}
	}
}

func TestOpenOnlyWhereLettersRunOut(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	al := New(ScoringFor(80))
	for range 100 {
		ref := naive.PlainDNA(random, 100+random.IntN(300))
		query := naive.Diverge(random, ref, 80)
		if _, open := al.Extend(nil, codes(ref), codes(query+ref), Rightwards); !open {
			t.Fatal("closed at the end of the reference")
		}
		if _, open := al.Extend(nil, codes(ref+naive.PlainDNA(random, 600)), codes(query+naive.PlainDNA(random, 600)), Rightwards); open {
			t.Fatal("open after 600 unrelated letters")
		}
	}
}

func TestSweepEqualsItsGoTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	var fast, plain band
	for round := range 2000 {
		if round%20 == 0 {
			fast.start(ScoringFor(float64(50+random.IntN(50))), 200)
		}
		var ref, query letters
		for i := range ref {
			ref[i], query[i] = byte(random.IntN(1+round%4)), byte(random.IntN(1+round%4))
		}
		fast.shift, fast.lower = random.IntN(2*maxShift+1)-maxShift, minus(fast.peak, 200)
		plain = fast
		var got, want [blockRows][lanes]byte
		sweep(&fast, &got, &ref, &query)
		sweepGo(&plain, &want, &ref, &query)
		if got != want || fast != plain {
			t.Fatalf("round %d:\n%v\n%v", round, fast, plain)
		}
	}
}

func BenchmarkExtend(b *testing.B) {
	for _, identity := range []float64{70, 90, 99, 99.9} {
		random := rand.New(rand.NewPCG(7, 7))
		dna := naive.PlainDNA(random, 100000)
		ref, query, al := codes(dna), codes(naive.Diverge(random, dna, identity)), New(ScoringFor(identity))
		b.Run(fmt.Sprint(identity), func(b *testing.B) {
			b.SetBytes(int64(len(ref)))
			for b.Loop() {
				al.Through(ref, query, 0, 0)
			}
		})
	}
}
