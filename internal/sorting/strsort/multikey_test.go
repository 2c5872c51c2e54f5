package strsort_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// copies returns a text of so many copies of a random unit. About one letter in
// changeEvery is another, and one in barrierEvery a barrier; 0 means none.
func copies(shift uint, unit, count, changeEvery, barrierEvery int) *packed.Text {
	random := rand.New(rand.NewPCG(uint64(shift), uint64(unit)))
	letter := func() uint32 { return random.Uint32() >> (32 - 1<<shift) * uint32(min(random.IntN(8), 1)) }
	letters := make([]uint32, unit)
	for i := range letters {
		letters[i] = letter()
	}
	builder := packed.NewBuilder(shift, unit*count)
	for p := range unit * count {
		switch {
		case barrierEvery > 0 && random.IntN(barrierEvery) == 0:
			builder.AppendBarriers(1)
		case changeEvery > 0 && random.IntN(changeEvery) == 0:
			builder.Append(letter())
		default:
			builder.Append(letters[p%unit])
		}
	}
	return builder.Text()
}

// unsorted gives every suffix an empty key, which leaves all to multikey quicksort.
func unsorted(text *packed.Text, layout strsort.Layout) (entries []uint64) {
	for start, end := range text.Stretches {
		for p := start; p < end; p++ {
			entries = append(entries, layout.Key(0, 0, true, p))
		}
	}
	return entries
}

// oracle is a Tiebreaker that looks the answer up, and checks the depth limit.
type oracle struct {
	strsort.Layout
	tb       testing.TB
	row, lcp []int // by position
	limit    int
	calls    int
}

func (*oracle) Prefetch([]uint64) {}

func (o *oracle) Sort(entries []uint64, _ *strsort.Words) {
	o.calls++
	slices.SortFunc(entries, func(a, b uint64) int { return cmp.Compare(o.row[o.Pos(a)], o.row[o.Pos(b)]) })
	for i := 1; i < len(entries); i++ {
		p := o.Pos(entries[i])
		if entries[i] = o.Entry(o.lcp[p], p); o.lcp[p] < o.limit {
			o.tb.Fatalf("the suffix at %d was given up after %d letters, before %d", p, o.lcp[p], o.limit)
		}
	}
}

func TestMultikeyEqualsNaiveSort(t *testing.T) {
	for shift := range uint(packed.MaxShift + 1) {
		for name, text := range map[string]*packed.Text{
			"random":        copies(shift, 1000, 1, 0, 0),
			"one letter":    copies(shift, 1, 900, 0, 0),
			"two copies":    copies(shift, 1100, 2, 900, 0),
			"many copies":   copies(shift, 37, 60, 200, 0),
			"few barriers":  copies(shift, 150, 14, 500, 600),
			"many barriers": copies(shift, 5, 300, 0, 12),
		} {
			pos, lcp := texts.Rows(text)
			deep := &oracle{tb: t, row: make([]int, text.Len()), lcp: make([]int, text.Len())}
			for row, p := range pos {
				deep.row[p], deep.lcp[p] = row, lcp[row]
			}
			for _, deep.PosBits = range []uint{16, 32, strsort.MaxPosBits} {
				for _, deep.limit = range []int{3, 256, text.Len()} {
					entries := unsorted(text, deep.Layout)
					deep.calls = 0
					strsort.NewSuffixes(t.Context(), text, deep.Layout, deep.limit, deep).Sort(entries, 0, 0)
					where := fmt.Sprintf("%s, shift %d, %d-bit positions, limit %d", name, shift, deep.PosBits, deep.limit)
					for row, e := range entries {
						if e != deep.Entry(lcp[row], pos[row]) {
							t.Fatalf("%s: row %d is %d with LCP %d, want %d with %d", where, row, deep.Pos(e), deep.Slot(e), pos[row], lcp[row])
						}
					}
					// A round reads 512 bits and a key, so it may pass the limit by that much.
					if deep.calls == 0 && slices.Max(lcp) > deep.limit+600>>shift {
						t.Fatalf("%s: the sort went past its limit", where)
					}
				}
			}
		}
	}
}

func BenchmarkMultikey(b *testing.B) {
	for name, text := range map[string]*packed.Text{
		"random DNA":   copies(packed.DNAShift, 1<<20, 1, 0, 0),
		"nine strains": copies(packed.DNAShift, 1<<20/9, 9, 100, 0),
		"random bytes": copies(packed.ByteShift, 1<<20, 1, 0, 0),
	} {
		b.Run(name, func(b *testing.B) {
			layout := strsort.Layout{PosBits: 32}
			input := unsorted(text, layout)
			entries := make([]uint64, len(input))
			sorter := strsort.NewSuffixes(b.Context(), text, layout, text.Len(), nil)
			for b.Loop() {
				copy(entries, input)
				sorter.Sort(entries, 0, 0)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(input)), "ns/item")
		})
	}
}
