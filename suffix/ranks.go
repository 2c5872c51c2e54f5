package suffix

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// An alphabet is reduced to ranks, 0 for the least letter that occurs, 1 for
// the next and so on, which keeps the order of suffixes. A table does that for
// letters that lie close together, and a radix sort for all others.

const digitBits = 16

// pack returns the ranks of text, at the narrowest width that holds them.
//
// The cover sorter chooses buckets by a suffix's top bits, and 300 letters in 16
// bits would leave 7 of those always 0, so for it ranks are spread over all
// codes. The classic sorters keep a counter for each code, and want them dense.
func pack[P Position, L Letter](ctx context.Context, text []L, spread bool, threads int) (*packed.Text, error) {
	least, span := spanOf(text)
	if span < uint64(max(len(text), 1<<digitBits)) {
		return packByTable(ctx, text, least, int(span)+1, spread, threads)
	}
	order, err := byLetter[P](ctx, text, least, span)
	if err != nil {
		return nil, err
	}
	ranks := make([]P, len(text))
	var rank P
	for i := 1; i < len(order); i++ {
		if run.Stopped(ctx, i) {
			return nil, ctx.Err()
		}
		if text[order[i]] != text[order[i-1]] {
			rank++
		}
		ranks[order[i]] = rank
	}
	return packByTable(ctx, ranks, 0, int(rank)+1, spread, threads)
}

// spanOf returns bounds on the letters: a lower one, and the upper one's
// distance from it. As uint64 the difference is right for signed letters too.
func spanOf[L Letter](text []L) (least L, span uint64) {
	if len(text) == 0 {
		return 0, 0
	}
	if unsafe.Sizeof(least) == 1 && least-1 > 0 {
		return 0, math.MaxUint8 // bytes, which are not worth a pass
	}
	least, most := text[0], text[0]
	for _, letter := range text {
		least, most = min(least, letter), max(most, letter)
	}
	return least, uint64(most) - uint64(least)
}

// packByTable packs letters that are among the size values from least on.
func packByTable[L Letter](ctx context.Context, text []L, least L, size int, spread bool, threads int) (*packed.Text, error) {
	rank := make([]uint32, size)
	for piece := range slices.Chunk(text, 1<<16) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, letter := range piece {
			rank[uint64(letter)-uint64(least)] = 1
		}
	}
	var distinct uint64
	for i, seen := range rank {
		rank[i], distinct = uint32(distinct), distinct+uint64(seen)
	}
	shift := uint(bits.Len(uint(bits.Len64(max(distinct, 2)-1) - 1)))
	if shift > packed.MaxShift {
		return nil, errors.New("the text has more than 2^32 different letters")
	}
	width := uint(1) << shift
	if gap := 1 << width / max(distinct, 1); spread && gap > 1 {
		for i := range rank {
			rank[i] *= uint32(gap)
		}
	}

	return packRanks(ctx, text, least, rank, shift, threads)
}

// packRanks packs rank[letter-least] for each letter, a piece of the text on each thread.
func packRanks[L Letter](ctx context.Context, text []L, least L, rank []uint32, shift uint, threads int) (*packed.Text, error) {
	const pieceWords = 1 << 12
	builder, width, perWord := packed.NewBuilder(shift, len(text)), uint(1)<<shift, 64>>shift
	whole, pieces := len(text)/perWord, make([][]uint64, 2*run.Threads(threads))
	err := run.Ordered(ctx, threads, (whole+pieceWords-1)/pieceWords, len(pieces), func(_, task int) error {
		n := min(pieceWords, whole-task*pieceWords)
		words := slices.Grow(pieces[task%len(pieces)][:0], n)[:n]
		packWords(words, text[task*pieceWords*perWord:], least, rank, width)
		pieces[task%len(pieces)] = words
		return nil
	}, func(task int) error {
		builder.AppendWords(pieces[task%len(pieces)])
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, letter := range text[whole*perWord:] {
		builder.Append(rank[uint64(letter)-uint64(least)])
	}
	return builder.Text(), nil
}

// packWords fills words with the first letters of text, two at a step.
func packWords[L Letter](words []uint64, text []L, least L, rank []uint32, width uint) {
	perWord, scale := int(64/width), uint64(1)<<width
	for i := range words {
		var word uint64
		for letters := text[i*perWord:][:perWord]; len(letters) >= 2; letters = letters[2:] {
			first, second := rank[uint64(letters[0])-uint64(least)], rank[uint64(letters[1])-uint64(least)]
			word = word*(scale*scale) + (uint64(first)*scale + uint64(second))
		}
		words[i] = word
	}
}

// byLetter returns the positions of text in order of their letters, equal ones
// by position. It is an LSD radix sort: at most four counting sorts.
func byLetter[P Position, L Letter](ctx context.Context, text []L, least L, span uint64) ([]P, error) {
	order, spare, digits := make([]P, len(text)), make([]P, len(text)), make([]P, len(text))
	for p := range order {
		order[p] = P(p)
	}
	counts := make([]P, min(span, 1<<digitBits-1)+1)
	for shift := 0; span>>shift != 0; shift += digitBits {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for p, letter := range text {
			digits[p] = P(uint16((uint64(letter) - uint64(least)) >> shift))
		}
		strsort.Counting(spare, order, digits, counts)
		order, spare = spare, order
	}
	return order, nil
}
