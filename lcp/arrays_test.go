package lcp_test

import (
	"bytes"
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/lcp"
)

// texts yields every short string, and some longer ones full of repeats.
func texts() iter.Seq[[]byte] {
	all := slices.Collect(naive.ShortStrings())
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		all = append(all, []byte(strings.Join(naive.RandomDNA(random, 3, 150), "")))
	}
	return slices.Values(all)
}

// starts returns the positions of pattern, in suffix order.
func starts(text []byte, sa []int, pattern []byte) []int {
	return slices.DeleteFunc(slices.Clone(sa), func(p int) bool { return !bytes.HasPrefix(text[p:], pattern) })
}

func TestKasaiAndExtensionsEqualComparingLetters(t *testing.T) {
	for text := range texts() {
		sa, want := naive.Arrays(text)
		shared, err := lcp.Kasai(t.Context(), text, sa)
		if err != nil || !slices.Equal(shared, want) {
			t.Fatalf("%q: got %v %v, want %v", text, shared, err, want)
		}
		extensions, err := lcp.NewExtensions(t.Context(), sa, shared)
		if err != nil {
			t.Fatal(err)
		}
		for i := -1; i <= len(text); i++ {
			for j := -1; j <= len(text); j++ {
				want := 0
				if min(i, j) >= 0 {
					want = naive.Shared(text[i:], text[j:])
				}
				if got := extensions.Length(i, j); got != want {
					t.Fatalf("%q at %d and %d: got %d, want %d", text, i, j, got, want)
				}
			}
		}
	}
}

func TestIntervalsAreTheRepeatsThatBranch(t *testing.T) {
	for text := range texts() {
		sa, shared := naive.Arrays(text)
		var want []lcp.Interval
		for end := range len(sa) + 1 {
			for start := end - 2; start >= 0; start-- {
				repeat := text[sa[start]:][:naive.Shared(text[sa[start]:], text[sa[end-1]:])]
				holds := func(row int) bool { return row >= 0 && row < len(sa) && bytes.HasPrefix(text[sa[row]:], repeat) }
				if len(repeat) > 0 && !holds(start-1) && !holds(end) {
					want = append(want, lcp.Interval{Start: start, End: end, Length: len(repeat)})
				}
			}
		}
		if got := slices.Collect(lcp.Intervals(shared)); !slices.Equal(got, want) {
			t.Fatalf("%q: got %v, want %v", text, got, want)
		}
		for first := range lcp.Intervals(shared) {
			if first != want[0] {
				t.Fatalf("%q: starts with %v, want %v", text, first, want[0])
			}
			break
		}
	}
}

func TestArraysOutOfRangeAreErrors(t *testing.T) {
	text := []byte("aab")
	for want, c := range map[string]struct{ sa, lcp []int32 }{
		"has 2 rows":             {[]int32{0, 1, 2}, []int32{0, 1}},
		"holds 7":                {[]int32{0, 1, 7}, []int32{0, 1, 0}},
		"both hold 1":            {[]int32{0, 1, 1}, []int32{0, 1, 0}},
		"row 0 of the LCP array": {[]int32{0, 1, 2}, []int32{1, 1, 0}},
		"holds -1":               {[]int32{0, 1, 2}, []int32{0, -1, 0}},
		"holds 2, where 0 to 1":  {[]int32{0, 1, 2}, []int32{0, 1, 2}},
	} {
		_, treeErr := lcp.NewTree(t.Context(), text, c.sa, c.lcp)
		_, extensionsErr := lcp.NewExtensions(t.Context(), c.sa, c.lcp)
		for _, err := range []error{treeErr, extensionsErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%v: got %v, want %q", c, err, want)
			}
		}
	}
	if _, err := lcp.Kasai(t.Context(), text, []int32{0, 1}); err == nil {
		t.Error("Kasai took the suffix array of a shorter text")
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	text := []byte("banana")
	sa, shared := naive.Arrays(text)
	_, kasaiErr := lcp.Kasai(ctx, text, sa)
	_, extensionsErr := lcp.NewExtensions(ctx, sa, shared)
	_, treeErr := lcp.NewTree(ctx, text, sa, shared)
	for i, err := range []error{kasaiErr, extensionsErr, treeErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
