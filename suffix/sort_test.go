package suffix_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/suffix"
)

// sorters returns every way to sort.
func sorters(tb testing.TB) map[string]suffix.Options {
	return map[string]suffix.Options{
		"default":     {},
		"cover3":      {Cover: 3, Threads: 2},
		"cover7":      {Cover: 7, Threads: 1},
		"cover64":     {Cover: 64, Threads: 5},
		"cover256":    {Cover: 256, Threads: 2},
		"dc3":         {Algorithm: suffix.DC3},
		"doubling":    {Algorithm: suffix.Doubling},
		"manbermyers": {Algorithm: suffix.ManberMyers},
		"external":    {Algorithm: suffix.External, TempDir: tb.TempDir()},
	}
}

func eachSorter(t *testing.T, test func(*testing.T, suffix.Options)) {
	for name, opts := range sorters(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, opts)
		})
	}
}

func equal[P suffix.Position](got []P, want []int) bool {
	return slices.EqualFunc(got, want, func(a P, b int) bool { return int(a) == b })
}

func sameAsNaive[P suffix.Position, L suffix.Letter](t *testing.T, text []L, opts suffix.Options) {
	t.Helper()
	before := slices.Clone(text)
	sa, lcp, err := suffix.SortWithLCP[P](t.Context(), text, opts)
	wantSA, wantLCP := naive.Arrays(before)
	if err != nil || !equal(sa, wantSA) || !equal(lcp, wantLCP) {
		t.Fatalf("%T %v:\ngot  %v %v %v\nwant %v %v", text, text, sa, lcp, err, wantSA, wantLCP)
	}
	// Without LCP values the cover sorter has short cuts.
	if opts.Algorithm == suffix.Cover {
		if sa, err = suffix.Sort[P](t.Context(), text, opts); err != nil || !equal(sa, wantSA) {
			t.Fatalf("%T %v, without LCP:\ngot  %v %v\nwant %v", text, text, sa, err, wantSA)
		}
	}
	if !slices.Equal(text, before) {
		t.Fatalf("sorting changed %v", before)
	}
}

func TestWorkedValues(t *testing.T) {
	eachSorter(t, func(t *testing.T, opts suffix.Options) {
		for text, want := range map[string][]int{
			"":             {},
			"a":            {0},
			"banana":       {5, 3, 1, 0, 4, 2},
			"mississippi":  {10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2},
			"chihuahua":    {8, 5, 0, 1, 6, 3, 2, 7, 4},
			"yabbadabbado": {1, 6, 4, 9, 3, 8, 2, 7, 5, 10, 11, 0},
		} {
			if sa, err := suffix.Sort[int](t.Context(), []byte(text), opts); err != nil || !slices.Equal(sa, want) {
				t.Errorf("%q: got %v %v, want %v", text, sa, err, want)
			}
		}
	})
}

var thorough = flag.Bool("thorough", false, "give every sorter every short string, and longer pieces of real files")

func TestEveryShortString(t *testing.T) {
	texts := slices.Collect(naive.ShortStrings())
	if len(texts) != 8191+9841 {
		t.Fatalf("there are %d strings", len(texts))
	}
	eachSorter(t, func(t *testing.T, opts suffix.Options) {
		// Setting up tables or a scratch file costs far more than such a sort.
		step := 1
		if !*thorough && (opts.Algorithm == suffix.External || opts.Cover != 0) {
			step = 19
		}
		for i := 0; i < len(texts); i += step {
			if i%2 == 0 {
				sameAsNaive[int32](t, texts[i], opts)
			} else {
				sameAsNaive[int64](t, texts[i], opts)
			}
		}
	})
}

// repetitive returns n of the letters, each at least once, rich in copies.
func repetitive[L suffix.Letter](random *rand.Rand, letters []L, n int) []L {
	text := slices.Clone(letters)
	for len(text) < n {
		from := random.IntN(len(text))
		for i := range random.IntN(1 << random.IntN(10)) {
			text = append(text, text[from+i])
		}
		text = append(text, letters[random.IntN(len(letters))])
	}
	return text[:n]
}

func tryLetters[L suffix.Letter](t *testing.T, opts suffix.Options, ends ...L) {
	random := rand.New(rand.NewPCG(1, 2))
	// These counts lie on both sides of each packed width.
	for _, distinct := range []int{2, 3, 4, 5, 16, 17, 256, 257} {
		dense, sparse := make([]L, distinct), make([]L, distinct)
		for i := range distinct {
			dense[i], sparse[i] = ends[0]+L(i), L(random.Uint64())
		}
		copy(sparse, ends)
		sameAsNaive[int32](t, repetitive(random, dense, 2100), opts)
		sameAsNaive[int64](t, repetitive(random, sparse, 2100), opts)
	}
}

func TestLettersOfAnyRange(t *testing.T) {
	eachSorter(t, func(t *testing.T, opts suffix.Options) {
		tryLetters[byte](t, opts, 0, math.MaxUint8)
		tryLetters[int8](t, opts, math.MinInt8, math.MaxInt8)
		tryLetters[int16](t, opts, -3, math.MinInt16)
		tryLetters[rune](t, opts, math.MinInt32, math.MaxInt32)
		tryLetters[int64](t, opts, math.MinInt64, math.MaxInt64)
		tryLetters[uint64](t, opts, math.MaxUint64-300, 0)
	})
}

func TestMoreLettersThanSixteenBitsHold(t *testing.T) {
	eachSorter(t, func(t *testing.T, opts suffix.Options) {
		random := rand.New(rand.NewPCG(3, 4))
		sameAsNaive[int32](t, repetitive(random, random.Perm(1<<16+1), 80_000), opts)
	})
}

// The naive sort is quadratic on these, and so is a sorter with no depth limit.
func TestLongRepeats(t *testing.T) {
	const n = 50_000
	shorter, fibonacci := "a", "ab"
	for len(fibonacci) < n {
		shorter, fibonacci = fibonacci, fibonacci+shorter
	}
	for name, text := range map[string][]byte{
		"one letter": make([]byte, n),
		"rising":     append(make([]byte, n), 1),
		"period 7":   bytes.Repeat([]byte("gattaca"), n/7),
		"fibonacci":  []byte(fibonacci),
	} {
		t.Run(name, func(t *testing.T) { allAgree(t, text) })
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, opts := range map[string]suffix.Options{
		"not 2":        {Cover: 2},
		"not -1":       {Cover: -1},
		"not 4097":     {Cover: 4097},
		"no algorithm": {Algorithm: 99},
		"missing":      {Algorithm: suffix.External, TempDir: t.TempDir() + "/missing"},
	} {
		if _, err := suffix.Sort[int32](t.Context(), []byte("banana"), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", opts, err, want)
		}
	}
}

// A countdown is a context that is cancelled once it was asked so many times.
type countdown struct {
	context.Context
	cancel func()
	left   *atomic.Int64
}

func (c countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestCancellingAtAnyTime(t *testing.T) {
	text := repetitive(rand.New(rand.NewPCG(5, 6)), []byte("acgt"), 5000)
	wantSA, wantLCP := naive.Arrays(text)
	eachSorter(t, func(t *testing.T, opts suffix.Options) {
		for asks := int64(0); ; asks += 1 + asks/8 {
			ctx, cancel := context.WithCancel(t.Context())
			left := new(atomic.Int64)
			left.Store(asks)
			sa, lcp, err := suffix.SortWithLCP[int](countdown{ctx, cancel, left}, text, opts)
			if err == nil {
				sa, err = suffix.Sort[int](countdown{ctx, cancel, left}, text, opts)
			}
			cancel()
			if files, _ := os.ReadDir(opts.TempDir); opts.TempDir != "" && len(files) > 0 {
				t.Fatalf("left %v behind", files)
			}
			if errors.Is(err, context.Canceled) {
				continue
			}
			if err != nil || asks == 0 || !equal(sa, wantSA) || !equal(lcp, wantLCP) {
				t.Fatalf("cancelled at ask %d: neither the right arrays nor the context's error, but %v", asks, err)
			}
			return
		}
	})
}
