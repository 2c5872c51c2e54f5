package cover

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/saved"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// reference gives the rows by textbook DC3 and Kasai's algorithm, which package
// sorter tests against the definition. Each barrier is a letter of its own.
func reference(t *testing.T, codes []int) (pos, lcp []int) {
	t.Helper()
	codes = append(slices.Clip(codes), texts.Barrier)
	n := len(codes)
	used := slices.Compact(slices.Sorted(slices.Values(codes)))
	text, sa, rank := make([]int, n+classic.DC3Padding), make([]int, n), make([]int, n)
	for p, code := range codes {
		if text[p] = p + 1; code != texts.Barrier {
			text[p] = n + 1 + slices.Index(used, code)
		}
	}
	if err := classic.DC3(t.Context(), text, sa, n+len(used)); err != nil {
		t.Fatal(err)
	}
	for row, p := range sa {
		rank[p] = row
	}
	lcp, shared := make([]int, n), 0
	for p, row := range rank {
		for row > 0 && text[p+shared] == text[sa[row-1]+shared] {
			shared++
		}
		lcp[row], shared = shared, max(shared-1, 0)
	}
	for len(sa) > 0 && codes[sa[0]] == texts.Barrier {
		sa, lcp = sa[1:], lcp[1:]
	}
	return sa, lcp
}

func collect(t *testing.T, s *Sorter, part, parts int) (pos, lcp []int) {
	t.Helper()
	first, end := run.Split(s.all.rows(), parts, part)
	err := s.Range(t.Context(), first, end, func(b rows.Block) error {
		pos, lcp = append(pos, b.Pos...), append(lcp, b.LCP...)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return pos, lcp
}

func sameRows(t *testing.T, what string, pos, lcp, wantPos, wantLCP []int) {
	t.Helper()
	if len(pos) != len(wantPos) {
		t.Fatalf("%s: %d rows, want %d", what, len(pos), len(wantPos))
	}
	for row := range pos {
		if pos[row] != wantPos[row] || lcp[row] != wantLCP[row] {
			t.Fatalf("%s: row %d is (%d, %d), want (%d, %d)", what, row, pos[row], lcp[row], wantPos[row], wantLCP[row])
		}
	}
}

// randomCase returns a text and a plan that forces what only huge texts or
// tight caps would choose: wide positions, saturated LCPs, a short buffer.
func randomCase(seed uint64) (codes []int, text *packed.Text, p plan) {
	random := rand.New(rand.NewPCG(seed, 1))
	shift := []uint{1, 1, 1, 1, 3, 3, 0, 2, 4, 5}[random.IntN(10)]
	n := random.IntN(1 << (2 + random.IntN(12)))
	if seed%40 == 0 {
		n = 50000 + random.IntN(100000)
	}
	codes = texts.HardCodes(random, shift, n)
	text = texts.Pack(shift, codes)
	period := []int{3, 7, 64, 256, 3 + random.IntN(60), 3 + random.IntN(MaxPeriod-2)}[random.IntN(6)]
	p = newPlan(text, period, 1+random.IntN(4))
	if random.IntN(3) == 0 {
		p.PosBits = uint(33 + random.IntN(strsort.MaxPosBits-32))
		p.longest = min(p.MaxSlot()-1, period+2+n/8)
	}
	if random.IntN(2) == 0 {
		p.buffer = 2 + n/(1+random.IntN(12))
	}
	return codes, text, p
}

func start(t *testing.T, p plan, text *packed.Text, opts rows.Options) *Sorter {
	t.Helper()
	s, err := p.rank(t.Context(), text, opts)
	if err == nil {
		err = s.countAll(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	if p.buffer != 0 {
		s.buffer = make([]uint64, p.buffer)
	}
	return s
}

func TestRowsAndWholeArrays(t *testing.T) {
	for seed := range texts.Seeds(500) {
		codes, text, p := randomCase(seed)
		wantPos, wantLCP := reference(t, codes)
		s := start(t, p, text, rows.Options{})
		what := fmt.Sprintf("seed %d, %+v", seed, p)
		pos, lcp := make([]int, len(wantPos)), make([]int, len(wantPos))
		if seed%3 != 0 {
			pos, lcp = collect(t, s, 0, 1)
		} else if err := fill(t.Context(), s, pos, lcp); err != nil {
			t.Fatal(err)
		}
		sameRows(t, what, pos, lcp, wantPos, wantLCP)
	}
}

func TestTandemRunsThatInterleave(t *testing.T) {
	for seed := range texts.Seeds(20) {
		random := rand.New(rand.NewPCG(seed, 3))
		unit := []int{1, 0, 2, 1, 3}[:1+random.IntN(5)]
		var codes []int
		for range 1 + random.IntN(9) {
			codes = append(append(codes, slices.Repeat(unit, random.IntN(900))...), random.IntN(5)-1)
		}
		text := texts.Pack(packed.DNAShift, codes)
		pos, lcp := collect(t, start(t, newPlan(text, 3+random.IntN(60), 2), text, rows.Options{}), 0, 1)
		wantPos, wantLCP := reference(t, codes)
		sameRows(t, fmt.Sprint("seed ", seed), pos, lcp, wantPos, wantLCP)
	}
}

func TestPartsOfASavedSorter(t *testing.T) {
	for seed := range texts.Seeds(60) {
		codes, text, p := randomCase(seed)
		var data bytes.Buffer
		start(t, newPlan(text, p.period, p.threads), text, rows.Options{}).Save(&saved.Writer{To: &data})
		if _, err := Load(&saved.Reader{Data: data.Bytes()[:data.Len()-1]}, text, rows.Options{}); err == nil {
			t.Fatalf("seed %d: a cut sample was loaded", seed)
		}
		var pos, lcp []int
		wantPos, wantLCP := reference(t, codes)
		for part, parts := 0, 1+int(seed%7); part < parts; part++ {
			s, err := Load(&saved.Reader{Data: data.Bytes()}, text, rows.Options{})
			if err != nil {
				t.Fatal(err)
			}
			s.plan.buffer = p.buffer
			partPos, partLCP := collect(t, s, part, parts)
			if extra := len(partPos) - len(wantPos)/parts; extra < 0 || extra > 1 {
				t.Fatalf("seed %d: part %d of %d has %d of %d rows", seed, part, parts, len(partPos), len(wantPos))
			}
			if len(partPos) > 0 {
				wantLCP[len(pos)] = 0
			}
			pos, lcp = append(pos, partPos...), append(lcp, partLCP...)
		}
		sameRows(t, fmt.Sprint("seed ", seed), pos, lcp, wantPos, wantLCP)
	}
}

func TestMinLCPKeepsEveryLongMatch(t *testing.T) {
	for seed := range texts.Seeds(100) {
		codes, text, p := randomCase(seed)
		least := 1 << (seed % 11)
		long := func(pos, lcp []int) (matches [][3]int) {
			for row := range pos {
				if lcp[row] >= least {
					matches = append(matches, [3]int{pos[row-1], pos[row], lcp[row]})
				}
			}
			return matches
		}
		got := long(collect(t, start(t, p, text, rows.Options{MinLCP: least}), 0, 1))
		if want := long(reference(t, codes)); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d matches of %d letters, want %d", seed, len(got), least, len(want))
		}
	}
}

func TestEveryPeriodIsCovered(t *testing.T) {
	for period := MinPeriod; period <= MaxPeriod; period++ {
		d := newDifference(period)
		p := 1<<33 + 7*period/3
		for gap := range period {
			a, b := d.site(p), d.site(p+gap)
			i, j, letters := d.meet(a, b)
			at := func(sample int) int { return sample/len(d.members)*period + d.members[sample%len(d.members)] }
			if letters < 0 || letters >= period || at(i) != p+letters || at(j) != p+gap+letters {
				t.Fatalf("period %d: %d and %d meet at %d and %d, after %d", period, p, p+gap, at(i), at(j), letters)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	text := texts.Pack(packed.DNAShift, make([]int, 100000))
	if _, err := New(t.Context(), text, rows.Options{Job: run.Job{Period: 2}}); err == nil {
		t.Error("period 2 was taken")
	}
	var tooSmall *run.MemoryError
	if _, err := New(t.Context(), text, rows.Options{Job: run.Job{Memory: run.NewBudget(1<<20, 0)}}); !errors.As(err, &tooSmall) {
		t.Errorf("1M of memory gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	s, err := New(ctx, text, rows.Options{})
	if err != nil {
		t.Fatal(err)
	}
	cancel()
	if err := s.Rows(ctx, func(rows.Block) error { return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled sort gave %v", err)
	}
}
