package suffix_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/suffix"
)

func permutations(p []int, fixed int, visit func([]int)) {
	if fixed == len(p) {
		visit(p)
	}
	for i := fixed; i < len(p); i++ {
		p[fixed], p[i] = p[i], p[fixed]
		permutations(p, fixed+1, visit)
		p[fixed], p[i] = p[i], p[fixed]
	}
}

func TestCheckAcceptsOnePermutationOnly(t *testing.T) {
	for text := range naive.ShortStrings() {
		if len(text) > 5 {
			continue
		}
		want, _ := naive.Arrays(text)
		permutations(slices.Clone(want), 0, func(sa []int) {
			if err := suffix.Check(t.Context(), text, sa); (err == nil) != slices.Equal(sa, want) {
				t.Fatalf("%q, %v: %v", text, sa, err)
			}
			rank, err := suffix.Inverse(t.Context(), sa)
			for row, p := range sa {
				if err != nil || rank[p] != row {
					t.Fatalf("the inverse of %v: %v, %v", sa, rank, err)
				}
			}
		})
	}
}

func TestWhatIsNoPermutationIsRefused(t *testing.T) {
	text := []byte("abc")
	for want, sa := range map[string][]int32{
		"2 rows":       {0, 1},
		"holds -1":     {0, -1, 2},
		"holds 3":      {0, 1, 3},
		"rows 0 and 2": {1, 0, 1},
		"rows 1 and 2": {1, 0, 0},
	} {
		_, _, bwtErr := suffix.BWT(t.Context(), text, sa)
		for _, err := range []error{suffix.Check(t.Context(), text, sa), bwtErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%v: got %v, want %q", sa, err, want)
			}
		}
	}
}
