package copies

// This file counts the places within some substitutions of each k-mer, which is
// the mappability of GenMap (Pockrandt and others, 2020). A Hamming join pairs
// classes of equal k-mers, and each class is credited with the other's size.

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/hamming"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// neighbours counts, for each start, the other places that are close to its k-mer.
type neighbours struct {
	text          *strands.Text
	k, mismatches int
	others        []uint32

	mu      sync.Mutex
	carries map[int]int // of the counts that outgrew 32 bits
}

// CountsWithin is Counts for the places that differ from a k-mer in at most so many
// letters. A place that does on both strands counts once. It holds four bytes a position.
func (q Question) CountsWithin(ctx context.Context, job run.Job, mismatches int) (iter.Seq2[genome.Place, int], error) {
	if mismatches == 0 {
		return q.Counts(ctx, job)
	}
	if err := q.check(); err != nil {
		return nil, err
	}
	n := q.Genome.Text().Len()
	answer, later := 4*int64(n), hamming.LeastMemory(2*n)
	text, err := strands.New(ctx, job.Reserve(answer+later), strands.Options{Opposite: q.opposite(), Reach: q.K}, q.Genome.Assembly())
	if err == nil {
		err = job.Memory.Reserve(later).Take(answer, counting)
	}
	if err != nil {
		return nil, err
	}
	c := &neighbours{text: text, k: q.K, mismatches: mismatches, others: run.Alloc[uint32](n), carries: map[int]int{}}
	join := hamming.Join{Text: text, BothStrands: q.opposite() != packed.Forward, Length: q.K, Mismatches: mismatches, Label: c.label, Phase: "counting k-mers"}
	var counters []*neighbourCounter
	err = join.Run(ctx, job, func() hamming.Visitor {
		counters = append(counters, &neighbourCounter{neighbours: c})
		return counters[len(counters)-1]
	})
	if err != nil {
		return nil, err
	}
	for _, counter := range counters {
		for _, credit := range counter.waiting {
			c.add(credit)
		}
	}
	return q.runs(c.run), nil
}

func (c *neighbours) at(start int) int {
	count := 1 + int(c.others[start])
	if len(c.carries) > 0 {
		count += c.carries[start]
	}
	return count
}

// run is as counts.run. Each type has its own loop, so that at is inlined.
func (c *neighbours) run(from, to int) (count, end int) {
	for count, end = c.at(from), from+1; end < to && c.at(end) == count; {
		end++
	}
	return count, end
}

// onOpposite labels the k-mers of the opposite strand, which need no count.
const onOpposite hamming.Label = 0

func (c *neighbours) label(start int) hamming.Label {
	if start < c.text.OppositeFrom() {
		return hamming.NoLabel
	}
	return onOpposite
}

// A neighbourCounter is one thread's share of the counting.
type neighbourCounter struct {
	*neighbours
	// Credits wait in a ring while the cache fetches their counts.
	waiting [32]credit
	next    uint
}

type credit struct{ start, places int }

func (c *neighbourCounter) Pair(a, b *hamming.Class) error {
	switch {
	case a == b:
		a.Tally += len(a.Starts) - 1
	case a.Label == b.Label || !c.closeOnOtherStrand(int(a.Starts[0]), int(b.Starts[0])):
		a.Tally += len(b.Starts)
		b.Tally += len(a.Starts)
	}
	return nil
}

// closeOnOtherStrand reports whether the k-mer at a is close to the reverse
// complement of that at b. If b is on the opposite strand, its place is then
// counted on the forward one.
func (c *neighbours) closeOnOtherStrand(a, b int) bool {
	text, mismatches := c.text.Packed(), 0
	for done := 0; done < c.k && mismatches <= c.mismatches; done += text.WordLetters() {
		n := min(c.k-done, text.WordLetters())
		differ := text.Kmer(a+done, n) ^ kmer.ReverseComplement(text.Kmer(b+c.k-done-n, n), n)
		mismatches += bits.OnesCount64(packed.NonzeroLetters(differ, packed.DNAShift))
	}
	return mismatches <= c.mismatches
}

func (c *neighbourCounter) Done(classes []hamming.Class) error {
	for i := range classes {
		if class := &classes[i]; class.Label != onOpposite && class.Tally > 0 {
			for _, start := range class.Starts {
				oldest := &c.waiting[c.next%uint(len(c.waiting))]
				c.add(*oldest)
				*oldest, c.next = credit{c.text.Source(int(start), c.k), class.Tally}, c.next+1
				prefetch.Line(unsafe.Pointer(&c.others[oldest.start]))
			}
		}
	}
	return nil
}

func (c *neighbours) add(due credit) {
	start, places := due.start, due.places
	low := uint32(places)
	carry := places &^ math.MaxUint32
	if atomic.AddUint32(&c.others[start], low) < low {
		carry += math.MaxUint32 + 1
	}
	if carry > 0 {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.carries[start] += carry
	}
}
