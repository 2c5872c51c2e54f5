package proof

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// blockLen positions share one bit of the coarse bitmap.
const blockLen = 256

// proveText shows that a genome's letters, barriers, records and gaps agree with
// each other, and returns how often each letter stands in it.
func proveText(ctx context.Context, g *genome.Genome) ([]int, error) {
	text, counts := g.Text(), make([]int, 256)
	letters, _, _ := text.Raw()
	for start := 0; start <= text.Len(); start += blockLen {
		if start%(blockLen<<12) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		end := min(start+blockLen, text.Len())
		barriers, err := proveBarriers(text, start, end)
		if err != nil {
			return nil, err
		}
		// The padding is as long as a block of DNA, and is proved to be zero.
		if text.Shift() == packed.DNAShift {
			countBases(letters[start/4:(start+blockLen)/4], counts)
			barriers += start + blockLen - end
		} else {
			for _, code := range letters[start:end] {
				counts[code]++
			}
		}
		counts[0] -= barriers
	}
	size := g.Alphabet().Size()
	if slices.Max(counts[size:]) > 0 {
		return nil, Fault("the text holds a code that is no letter")
	}
	for p := text.Len(); p < text.Len()+packed.Padding/2; p++ {
		if text.Word(p) != 0 {
			return nil, Fault("the text has letters past its end")
		}
	}
	return counts[:size], proveRecords(g)
}

// proveBarriers counts those of one block.
func proveBarriers(text *packed.Text, start, end int) (int, error) {
	_, stops, near := text.Raw()
	count, marked := 0, false
	for i, eight := range stops[start/8 : min((start+blockLen)/8, len(stops))] {
		for ; eight != 0; eight &= eight - 1 {
			p := start + i*8 + bits.TrailingZeros8(eight)
			if p > text.Len() || text.At(p) != 0 {
				return 0, faultf("position %d is a barrier, yet holds a letter or lies past the end", p)
			}
			if marked = true; p < end {
				count++
			}
		}
	}
	if block := start / blockLen; marked != (near[block/8]>>(block%8)&1 != 0) {
		return 0, faultf("the two maps of barriers differ near position %d", start)
	}
	return count, nil
}

func countBases(letters []byte, counts []int) {
	const lowBits = 0x5555555555555555
	var c, g, t int
	for i := 0; i < len(letters); i += 8 {
		word := binary.LittleEndian.Uint64(letters[i:])
		low, high := word&lowBits, word>>1&lowBits
		c, g, t = c+bits.OnesCount64(low&^high), g+bits.OnesCount64(high&^low), t+bits.OnesCount64(high&low)
	}
	counts[0], counts[1], counts[2], counts[3] = counts[0]+4*len(letters)-c-g-t, counts[1]+c, counts[2]+g, counts[3]+t
}

func proveRecords(g *genome.Genome) error {
	text := g.Text()
	for _, r := range g.Records() {
		if !text.Barrier(r.Offset + r.Length) {
			return faultf("record %q does not end at a barrier", r.Name)
		}
	}
	for _, gap := range g.Gaps() {
		if g.Alphabet().Code(gap.Letter) != alphabet.Barrier {
			return faultf("%q is listed as a barrier", gap.Letter)
		}
		for p := gap.Start; p < gap.Start+gap.Length; p++ {
			if !text.Barrier(p) {
				return faultf("position %d is listed as a barrier and holds a letter", p)
			}
		}
	}
	return nil
}
