package arrays_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

type sample struct {
	text     *packed.Text
	pos, lcp []int
	arrays   *arrays.Arrays
}

// eachSample encodes naive rows, in uneven blocks and at every width.
func eachSample(t *testing.T, test func(random *rand.Rand, s sample)) {
	for seed := range texts.Seeds(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		letters := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.Protein}[seed%3]
		s := sample{text: naive.Contents(letters, naive.RandomDNA(random, 1+random.IntN(6), 4<<random.IntN(10))...).Text}
		s.pos, s.lcp = texts.Rows(s.text)
		layout := arrays.NewLayout(s.text, letters.Size())
		if seed%2 == 1 {
			layout.PosBits += random.IntN(arrays.MaxBits - layout.PosBits + 1)
			layout.RowBits += random.IntN(arrays.MaxBits - layout.RowBits + 1)
			layout.K++
		}
		source := func(_ context.Context, _ rows.Options, visit rows.Visitor) error {
			for from := 0; from < len(s.pos); {
				to := min(from+1+random.IntN(1<<random.IntN(13)), len(s.pos))
				if err := visit(rows.Block{Pos: s.pos[from:to], LCP: s.lcp[from:to]}); err != nil {
					return err
				}
				from = to
			}
			return nil
		}
		var err error
		if s.arrays, err = arrays.Build(t.Context(), s.text, layout, run.Job{}, source); err != nil {
			t.Fatal(err)
		}
		test(random, s)
	}
}

func TestRowsComeBack(t *testing.T) {
	eachSample(t, func(_ *rand.Rand, s sample) {
		if s.arrays.Len() != len(s.pos) {
			t.Fatalf("%d rows, want %d", s.arrays.Len(), len(s.pos))
		}
		for row := range s.pos {
			if p, l := s.arrays.Pos(row), s.arrays.LCP(row); p != s.pos[row] || l != s.lcp[row] {
				t.Fatalf("%+v: row %d is (%d, %d), want (%d, %d)", s.arrays.Layout(), row, p, l, s.pos[row], s.lcp[row])
			}
		}
	})
}

func TestStreamKeepsRowsThatShareEnough(t *testing.T) {
	eachSample(t, func(random *rand.Rand, s sample) {
		minLCP := random.IntN(2) * random.IntN(12)
		var got, want [][2]int
		for row, lcp := range s.lcp {
			if lcp >= minLCP {
				want = append(want, [2]int{s.pos[row], lcp})
			} else if row+1 < len(s.lcp) && s.lcp[row+1] >= minLCP {
				want = append(want, [2]int{s.pos[row], 0})
			}
		}
		visit := func(b rows.Block) error {
			for i, p := range b.Pos {
				got = append(got, [2]int{p, b.LCP[i]})
			}
			return nil
		}
		if err := s.arrays.Stream(t.Context(), minLCP, visit); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("at least %d: got %v, want %v", minLCP, got, want)
		}
	})
}

func TestRangeHoldsMatchesAfterShortSuffixes(t *testing.T) {
	eachSample(t, func(random *rand.Rand, s sample) {
		for range min(len(s.pos), 20) {
			p := s.pos[random.IntN(len(s.pos))]
			n := s.text.Reach(p, random.IntN(s.arrays.K()+1))
			lo, hi := s.arrays.Range(s.text.Word(p), n)
			for row, q := range s.pos {
				shared := packed.Match(s.text, p, s.text, q, n)
				inside, short := lo <= row && row < hi, shared < n && s.text.Reach(q, n) == shared
				if shared == n && !inside || inside && shared < n && !short {
					t.Fatalf("%d letters at %d give rows %d to %d, and row %d shares %d", n, p, lo, hi, row, shared)
				}
			}
			if from, to := s.arrays.Bucket(s.arrays.Key(s.text.Word(p))); n == s.arrays.K() && (from != lo || to != hi) {
				t.Fatalf("bucket %d to %d, want %d to %d", from, to, lo, hi)
			}
		}
	})
}

func TestDamageStaysInBounds(t *testing.T) {
	eachSample(t, func(random *rand.Rand, s sample) {
		for _, section := range s.arrays.Sections() {
			for range len(section) / 4 {
				section[random.IntN(len(section))] = byte(random.Uint32())
			}
		}
		for row := range s.pos {
			lo, hi := s.arrays.Range(random.Uint64(), random.IntN(9))
			if s.arrays.Pos(row) >= s.text.Len() || s.arrays.LCP(row) > s.text.Len() || lo > hi || hi > len(s.pos) {
				t.Fatalf("row %d or range %d to %d is out of bounds", row, lo, hi)
			}
		}
		err := s.arrays.Stream(t.Context(), random.IntN(3), func(b rows.Block) error {
			for i, p := range b.Pos {
				if b.LCP[i] < 0 || p+b.LCP[i] > s.text.Len() {
					t.Fatalf("%d letters from %d are out of bounds", b.LCP[i], p)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}
