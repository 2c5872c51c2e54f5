package classic

// This file is the textbook DC3 suffix sorter: Kärkkäinen and Sanders,
// "Simple Linear Work Suffix Array Construction", 2003.
//
// Sort the suffixes at positions 1 and 2 mod 3 (the sample) by naming their
// first three letters, recursing on the names if any repeats. Each other suffix
// is a letter followed by a sample suffix, so one radix pass sorts them. Any
// two suffixes reach the sample together within two letters, so the merge
// compares in constant time. T(n) = T(2n/3) + O(n) = O(n).

import (
	"context"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

const (
	// DC3Padding is the number of zeros that must follow a text.
	DC3Padding = 3
	// DC3Words bounds what DC3 allocates, in Ints for each letter.
	DC3Words = 8
)

// DC3 writes the suffix array of text[:len(sa)] to sa. Letters run from 1 to
// largest, and DC3Padding zeros follow them. It takes O(n + largest) time.
func DC3[P rows.Int](ctx context.Context, text, sa []P, largest int) error {
	n := len(sa)
	if n < 2 {
		clear(sa)
		return nil
	}
	// When n is 1 mod 3, the empty suffix joins the sample, so that the names
	// of positions 1 mod 3 always end in one that is unique.
	n0 := (n + 2) / 3
	sampled := n0 + n/3
	slot := func(p P) int { return int(p/3) + int(p%3-1)*n0 }

	ranks, order := make([]P, sampled+DC3Padding), make([]P, sampled)
	for i := range sampled {
		ranks[i] = P(i + i/2 + 1)
	}
	counts := make([]P, largest+1)
	from, to := ranks[:sampled], order
	for offset := 2; offset >= 0; offset-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		strsort.Counting(to, from, text[offset:], counts)
		from, to = to, from
	}

	var name P
	var last [3]P
	for i, p := range order {
		if triple := [3]P(text[p:]); i == 0 || triple != last {
			name, last = name+1, triple
		}
		ranks[slot(p)] = name
	}
	if int(name) < sampled {
		if err := DC3(ctx, ranks, order, int(name)); err != nil {
			return err
		}
		for i, s := range order {
			ranks[s] = P(i + 1)
			if int(s) < n0 {
				order[i] = 3*s + 1
			} else {
				order[i] = 3*(s-P(n0)) + 2
			}
		}
	}

	unsorted := sa[:0]
	for _, p := range order {
		if p%3 == 1 {
			unsorted = append(unsorted, p-1)
		}
	}
	rest := make([]P, n0)
	strsort.Counting(rest, unsorted, text, counts)
	if n%3 == 1 {
		order = order[1:]
	}

	rank := func(p P) P {
		if int(p) >= n {
			return 0
		}
		return ranks[slot(p)]
	}
	sampleFirst := func(i, j P) bool {
		switch {
		case text[i] != text[j]:
			return text[i] < text[j]
		case i%3 == 1:
			return rank(i+1) < rank(j+1)
		case text[i+1] != text[j+1]:
			return text[i+1] < text[j+1]
		default:
			return rank(i+2) < rank(j+2)
		}
	}
	for row := range sa {
		if row&(1<<20-1) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if len(rest) == 0 || len(order) > 0 && sampleFirst(order[0], rest[0]) {
			sa[row], order = order[0], order[1:]
		} else {
			sa[row], rest = rest[0], rest[1:]
		}
	}
	return nil
}
