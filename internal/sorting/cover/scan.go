package cover

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// The text is scanned as masks, one bit a position, so that passing over a
// position costs no branch.
const (
	chunk       = 64 // positions in a mask
	blockChunks = 64 // masks that are made at a time
)

// A picker sets bit i of masks[c] if it picks position p + c*chunk + i.
type picker func(masks []uint64, p int)

func everything(masks []uint64, _ int) {
	for c := range masks {
		masks[c] = ^uint64(0)
	}
}

// scan goes through the suffixes of the set in one slice of the text. Those
// with no barrier in their bucket and key go to whole as masks, if filter is nil or
// passes them. All others go to cut one by one, as their first word and their entry.
func (b *buckets) scan(ctx context.Context, slice int, filter *bucketFilter, whole func(p int, masks []uint64), cut func(word, entry uint64)) error {
	first, last := run.Split((b.text.Len()+chunk-1)/chunk, b.slices, slice)
	var inSet, unfiltered [blockChunks]uint64
	for c := first; c < last; c += blockChunks {
		if (c-first)%(1024*blockChunks) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		p, masks := c*chunk, inSet[:min(blockChunks, last-c)]
		b.set(masks, p)
		cluttered := !b.text.Clear(p, (len(masks)+1)*chunk)
		if cluttered {
			copy(unfiltered[:], masks)
		}
		if filter != nil {
			applyFilter(filter, masks, p)
		}
		if cluttered {
			for i := range masks {
				masks[i] = b.cutShort(p+i*chunk, unfiltered[i], masks[i], filter, cut)
			}
		}
		whole(p, masks)
	}
	return nil
}

// cutShort gives to cut the letters of one mask that have a barrier in their
// bucket or key, and returns those of passed that have none. passed is what filter
// made of mask.
func (b *buckets) cutShort(p int, mask, passed uint64, filter *bucketFilter, cut func(word, entry uint64)) uint64 {
	here, after := b.text.Stops(p), ^uint64(0)
	if p+chunk <= b.text.Len() {
		after = b.text.Stops(p + chunk)
	}
	if mask &^= here; mask == 0 || here|after == 0 {
		return mask & passed
	}
	shift := b.text.Shift()
	// The filter has misjudged the letters that have a barrier in their bucket.
	near := within(here, after, int(b.bucketBits+b.keyBits-1)>>shift+1)
	misjudged := within(here, after, int(b.bucketBits-1)>>shift+1)
	least, span := uint16(0), ^uint16(0)
	if filter != nil {
		least, span = filter.least, filter.span
	}
	for short := mask & (near&passed | misjudged); short != 0; short &= short - 1 {
		i := bits.TrailingZeros64(short)
		word := strsort.Keep(b.bits.At((p+i)<<(shift&7)), bits.TrailingZeros64(here>>i|after<<(chunk-i))<<(shift&7))
		if uint16(word>>48)-least <= span {
			cut(word, b.Key(word<<b.bucketBits, b.keyBits, false, p+i))
		}
	}
	return mask & passed &^ near
}

// within returns the positions of a mask that have a barrier among their next n,
// given the barriers of that mask and of the one after it.
func within(here, after uint64, n int) uint64 {
	for done := 1; done < n; done *= 2 {
		step := min(done, n-done) & 63
		here, after = here|here>>step|after<<(-step&63), after|after>>step
	}
	return here
}

// entry returns the entry that a scan gives to the suffix at p.
func (b *buckets) entry(p int) uint64 {
	reach := b.text.Reach(p, chunk) << b.text.Shift()
	word := strsort.Keep(b.text.Word(p), reach)
	return b.Key(word<<b.bucketBits, b.keyBits, reach >= int(b.bucketBits+b.keyBits), p)
}
