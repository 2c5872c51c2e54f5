package maximal

// This file groups the places of a census by their cores.
//
// A core and its reverse complement have the same differences between the letters
// that face each other across the middle. Those of the innermost letters are the
// core's class, which one XOR finds for a word of positions. A thread takes one
// class at a time, deals its places into buckets by a hash of the core, and sorts
// those whose hash comes twice.

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// bucketPlaces is the usual size of a bucket.
	bucketPlaces = 1 << 13
	// placeBytes allows for buckets that have grown in steps.
	placeBytes = 16
	// groupBytes is taken for each place of the largest bucket.
	groupBytes = 32
	lowLetters = 0x5555555555555555
)

// A grouper takes the census of one class at a time.
type grouper struct {
	census
	count   censusCount
	budget  run.Budget
	facing  int  // pairs of letters that make a class
	posBits uint // of a place, which is a hash of its core over its position
	buckets [][]uint64

	once, twice  []uint64 // bitmaps of hashes
	words        strsort.Words
	cores        []uint64
	found, spare []flanks
}

// take counts all pairs. It is not done if there is too little memory.
func (c census) take(ctx context.Context, job run.Job) (sum censusCount, done bool, err error) {
	// More classes need less memory, but each takes a pass over the text.
	n, facing, threads := c.text.Len(), 2, 0
	for ; threads == 0; facing++ {
		if facing > 3 {
			return sum, false, nil
		}
		// In a genome that is rich in A and T, some classes are twice the mean.
		each := int64(2*n>>(2*facing)*placeBytes + 4*bucketPlaces*groupBytes + strsort.WordsBytes)
		threads = int(job.Memory.TakeUpTo(each*int64(min(job.Workers(), 1<<(2*facing)))) / each)
	}
	facing--
	groupers, classes := make([]*grouper, threads), 1<<(2*facing)
	err = run.Ordered(ctx, threads, classes, classes, func(worker, class int) error {
		if groupers[worker] == nil {
			groupers[worker] = newGrouper(c, facing, job.Memory)
		}
		return groupers[worker].countClass(ctx, class)
	}, func(class int) error {
		job.Progress.Report("counting", class+1, classes)
		return nil
	})
	if _, refused := errors.AsType[*run.MemoryError](err); refused {
		return sum, false, nil
	}
	for _, g := range groupers {
		if g != nil {
			sum.add(&g.count)
		}
	}
	return sum, err == nil, err
}

func newGrouper(c census, facing int, budget run.Budget) *grouper {
	places := c.text.Len() >> (2 * facing)
	g := &grouper{census: c, budget: budget, facing: facing, posBits: uint(bits.Len(uint(c.text.Len())))}
	g.buckets = make([][]uint64, 1<<min(max(bits.Len(uint(places/bucketPlaces)), 1), 12))
	size := places/len(g.buckets)*3/2 + 9
	memory := run.Alloc[uint64](size * len(g.buckets))
	for i := range g.buckets {
		g.buckets[i] = memory[i*size : i*size : (i+1)*size]
	}
	return g
}

func (g *grouper) countClass(ctx context.Context, class int) error {
	const batch = 1 << 13
	var starts [batch + 64]int
	for from := 0; from < g.text.Len(); from += batch {
		if from%(64*batch) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		n := 0
		for start, end := range g.text.KmerStarts(from, from+batch, g.core) {
			n += g.pick(starts[n:], start, end, class)
		}
		if err := g.deal(starts[:n]); err != nil {
			return err
		}
	}
	for i, bucket := range g.buckets {
		if err := cmp.Or(ctx.Err(), g.countBucket(bucket)); err != nil {
			return err
		}
		g.buckets[i] = bucket[:0]
	}
	return nil
}

// pick lists the cores of a class that start from start to end, and counts them. It
// may write a few more.
func (g *grouper) pick(starts []int, start, end, class int) (n int) {
	// A word holds 22 centres, beside the letters that face each other.
	const step, reach = packed.WordBits/2 - 6, 3
	text, offset := *g.text, g.core/2-reach
	first, second, third := uint64(class&3)*lowLetters, uint64(class>>2&3)*lowLetters, uint64(class>>4)*lowLetters
	useThird := -uint64(g.facing - 2)
	chosen := func(p int) uint64 {
		w := text.Word(p + offset)
		differ := (w<<4 ^ w<<8 ^ first) | (w<<2 ^ w<<10 ^ second) | (w^w<<12^third)&useThird
		return ^(differ | differ<<1) & (lowLetters << (65 - 2*step) & math.MaxUint64)
	}
	for ; start < end; start += 2 * step {
		// Two words fill the odd and the even bits of one mask.
		mask := chosen(start) | chosen(start+step)>>1
		if left := end - start; left < 2*step {
			mask &= lowLetters<<1&^(math.MaxUint64>>(2*left)) | lowLetters&^(math.MaxUint64>>(2*max(left-step, 0)))
		}
		// Writing a fixed number spares a branch that cannot be foreseen.
		last := n + bits.OnesCount64(mask)
		for more := true; more; more = mask != 0 {
			out := (*[6]int)(starts[n:])
			for i := range out {
				out[i] = start + int(pickOffsets[bits.TrailingZeros64(mask|1<<63)&63])
				mask &= mask - 1
			}
			n += len(out)
		}
		n = last
	}
	return n
}

// pickOffsets gives the position that each bit of pick's mask stands for.
var pickOffsets = func() (offsets [64]uint8) {
	for bit := range offsets {
		offsets[bit] = uint8((63-bit)/2 + (63-bit)%2*(packed.WordBits/2-6))
	}
	return offsets
}()

// turn returns the core at the top of a word as it is grouped, and all ones if that
// is its reverse complement. opposite is the word's. strands is 1 if both count, else 0.
func turn(word, opposite uint64, k int, strands uint64) (core, turned uint64) {
	drop := (64 - 2*k) & 63
	core = word >> drop
	turned = -(core >> (k & 63) & strands)
	return core ^ (core^opposite<<drop>>drop)&turned, turned
}

func (c *census) strands() uint64 {
	if c.bothStrands {
		return 1
	}
	return 0
}

// reverse is packed.ReverseWord for DNA, which the compiler inlines.
func reverse(w uint64) uint64 {
	w = bits.ReverseBytes64(w)
	w = w&0x0F0F0F0F0F0F0F0F<<4 | w>>4&0x0F0F0F0F0F0F0F0F
	return w&0x3333333333333333<<2 | w>>2&0x3333333333333333
}

func (g *grouper) deal(starts []int) (err error) {
	buckets, bucketBits, posBits := g.buckets, uint(bits.Len(uint(len(g.buckets)-1)))&63, g.posBits&63
	text, k, strands := *g.text, g.core, g.strands()
	for _, p := range starts {
		word := text.Word(p)
		core, _ := turn(word, reverse(^word), k, strands)
		hash := core * kmer.Golden
		bucket := &buckets[hash>>(-bucketBits&63)]
		if len(*bucket) == cap(*bucket) {
			if *bucket, err = run.Grow(g.budget, *bucket, 1, holdingCopies); err != nil {
				return err
			}
		}
		*bucket = append(*bucket, hash<<bucketBits>>posBits<<posBits|uint64(p))
	}
	return nil
}

// repeated moves to the front the places whose hash may be another's too.
func (g *grouper) repeated(places []uint64) []uint64 {
	size := min(max(bits.Len(uint(len(places)))+4, 6), 20, 64-int(g.posBits))
	g.once, g.twice = run.Zeroed(g.once, 1<<size/64), run.Zeroed(g.twice, 1<<size/64)
	once, twice := g.once, g.twice
	drop, kept := (64-size)&63, 0
	for _, place := range places {
		word, bit := place>>drop>>6, uint64(1)<<(place>>drop&63)
		twice[word] |= once[word] & bit
		once[word] |= bit
	}
	for _, place := range places {
		places[kept] = place
		kept += int(twice[place>>drop>>6] >> (place >> drop & 63) & 1)
	}
	return places[:kept]
}

func (g *grouper) countBucket(places []uint64) error {
	places = g.repeated(places)
	n := len(places)
	if n > max(cap(g.found), 4*bucketPlaces) {
		if err := g.budget.Take(int64(n)*groupBytes, holdingCopies); err != nil {
			return err
		}
	}
	g.words.Sort(places, g.posBits)
	g.cores, g.found, g.spare = run.Resized(g.cores, n), run.Resized(g.found, n), run.Resized(g.spare, n)
	cores, found, spare := g.cores, g.found, g.spare
	letters, _, _ := g.text.Raw()
	const step = 16
	for from := 0; from < n; from += step {
		to := min(from+step, n)
		prefetch.Each(unsafe.Pointer(&letters[0]), -4, 18, places[min(to+step, n):min(to+2*step, n)], g.posBits, 1<<(58+packed.DNAShift))
		g.read(places[from:to], cores[from:to], found[from:to])
	}
	for start, end := 0, 1; start < n; start, end = end, end+1 {
		// Different cores seldom have one hash. Those equal to the first go first.
		for i := end; i < n && (places[i]^places[start])>>(g.posBits&63) == 0; i++ {
			if cores[i] == cores[start] {
				cores[i], found[i], found[end] = cores[end], found[end], found[i]
				end++
			}
		}
		if end-start > 1 {
			g.count.countGroup(found[start:end], spare[start:end], 0)
		}
	}
	return nil
}

// read gives the core and the flanks of each place, both turned. It also counts
// each palindrome whose middle is such a core and the letter after it.
func (g *grouper) read(places, cores []uint64, found []flanks) {
	text, k, strands, position := *g.text, g.core, g.strands(), uint64(1)<<(g.posBits&63)-1
	for i, place := range places {
		p := int(place & position)
		before, after := flankLetters, flankLetters
		if p < flankLetters || !text.Clear(p-flankLetters, k+2*flankLetters) {
			before, after = g.text.ReachBack(p, flankLetters), g.text.Reach(p+k, flankLetters)
		}
		word, left, right := text.Word(p), reverse(text.Kmer(p-before, before)), text.Word(p+k)
		opposite := reverse(^word)
		if drop := (62 - 2*k) & 63; word>>drop == opposite<<drop>>drop && after > 0 && g.bothStrands {
			g.countPalindrome(p)
		}
		core, turned := turn(word, opposite, k, strands)
		// On the other strand the sides change places, and the letters are complements.
		swap, swapped := (left^^right)&turned, (before^after)&int(turned)
		cores[i], found[i] = core, newFlanks(left^swap, right^swap, before^swapped, after^swapped)
	}
}

func (g *grouper) countPalindrome(p int) {
	text, k := g.text, g.core
	arm, most := 0, min(text.ReachBack(p, flankLetters), text.Reach(p+k+1, flankLetters))
	for arm < most && text.At(p-1-arm)^text.At(p+k+1+arm) == 3 {
		arm++
	}
	g.count.palindromes[1+2*arm]++
}
