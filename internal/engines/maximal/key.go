package maximal

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
)

// FieldMax is the largest number that a Key holds.
const FieldMax = 1<<40 - 1

// A Key is three numbers and a kind in 16 bytes, which sort in that order. A
// pair is its first start, its length and its second start, with starts as
// positions in the forward text of their genomes.
type Key struct{ high, low uint64 }

// KeyBytes is the size of a Key.
const KeyBytes = 16

// NewKey packs numbers from 0 to FieldMax.
func NewKey(a, b, c int, kind uint8) Key {
	return Key{uint64(a)<<24 | uint64(b)>>16, uint64(b)<<48 | uint64(c)<<8 | uint64(kind)}
}

// Fields returns what NewKey was given.
func (k Key) Fields() (a, b, c int, kind uint8) {
	return int(k.high >> 24), int((k.high<<16 | k.low>>48) & FieldMax), int(k.low >> 8 & FieldMax), uint8(k.low)
}

// start returns the first of the Fields.
func (k Key) start() int { return int(k.high >> 24) }

func (k Key) less(other Key) bool {
	return k.high < other.high || k.high == other.high && k.low < other.low
}

// Sort sorts keys in place, by radix from the first bit in which they differ.
func Sort(ctx context.Context, threads int, keys []Key) error {
	if len(keys) < 1<<16 {
		sortKeys(ctx, keys)
		return ctx.Err()
	}
	ends, _ := split(ctx, keys)
	return run.For(ctx, threads, len(ends)-1, func(_, bucket int) error {
		sortKeys(ctx, keys[ends[bucket]:ends[bucket+1]])
		return nil
	})
}

func sortKeys(ctx context.Context, keys []Key) {
	if len(keys) <= 48 {
		for i := 1; i < len(keys); i++ {
			key, j := keys[i], i
			for ; j > 0 && key.less(keys[j-1]); j-- {
				keys[j] = keys[j-1]
			}
			keys[j] = key
		}
		return
	}
	if ends, ok := split(ctx, keys); ok {
		for bucket := range len(ends) - 1 {
			sortKeys(ctx, keys[ends[bucket]:ends[bucket+1]])
		}
	}
}

// split deals keys into buckets by 8 bits, unless they are all equal.
func split(ctx context.Context, keys []Key) (ends [257]int, ok bool) {
	var differ Key
	for _, key := range keys {
		differ.high, differ.low = differ.high|(key.high^keys[0].high), differ.low|(key.low^keys[0].low)
	}
	if differ == (Key{}) {
		return ends, false
	}
	shift, useLow := max(bits.Len64(differ.high)-8, 0), differ.high == 0
	if useLow {
		shift = max(bits.Len64(differ.low)-8, 0)
	}
	digit := func(key Key) uint8 {
		if useLow {
			key.high = key.low
		}
		return uint8(key.high >> (shift & 63))
	}
	for _, key := range keys {
		ends[int(digit(key))+1]++
	}
	for bucket := range 256 {
		ends[bucket+1] += ends[bucket]
	}
	next := ends
	for bucket := range 256 {
		if len(keys) > 1<<16 && ctx.Err() != nil {
			return ends, false
		}
		for ; next[bucket] < ends[bucket+1]; next[bucket]++ {
			key := keys[next[bucket]]
			for d := digit(key); int(d) != bucket; d = digit(key) {
				key, keys[next[d]] = keys[next[d]], key
				next[d]++
			}
			keys[next[bucket]] = key
		}
	}
	return ends, true
}
