package phrases

import (
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	probes = 256
	// probeLetters is both the length of a word and the stride of the scan.
	probeLetters = 32
	slotBits     = 15
	filterBits   = 18
)

// distinctShare estimates the number of distinct words for each letter of text,
// as the mean of 1/copies over random places. The scan looks at one position in
// probeLetters, so a place stands for as many words in a row: each of its
// copies then meets the scan once.
func distinctShare(text *packed.Text) float64 {
	type counter struct{ tag, hits uint32 }
	table := make([]counter, 1<<slotBits)
	// Most words of the scan are turned away by one bit, and no branch is missed.
	filter := make([]uint64, 1<<(filterBits-6))
	find := func(h uint64) *counter {
		slot, tag := h>>(64-slotBits), uint32(h>>16)|1
		for table[slot].tag != 0 && table[slot].tag != tag {
			slot = (slot + 1) % (1 << slotBits)
		}
		return &table[slot]
	}
	var words []*counter
	for _, p := range text.RandomPlaces(probes, 2*probeLetters) {
		for i := range probeLetters {
			h := wordHash(text, p+i)
			c := find(h)
			c.tag = uint32(h>>16) | 1
			filter[h>>(64-filterBits+6)] |= 1 << (h >> (64 - filterBits) & 63)
			words = append(words, c)
		}
	}
	for p := 0; p+probeLetters <= text.Len(); p += probeLetters {
		if h := wordHash(text, p); filter[h>>(64-filterBits+6)]>>(h>>(64-filterBits)&63)&1 != 0 {
			find(h).hits++
		}
	}
	sum, count := 1.0, 1.0
	for ; len(words) > 0; words = words[probeLetters:] {
		copies := 0.0
		for _, c := range words[:probeLetters] {
			copies += float64(c.hits)
		}
		sum, count = sum+1/max(copies, 1), count+1
	}
	return sum / count
}

// wordHash hashes probeLetters letters.
func wordHash(text *packed.Text, p int) (h uint64) {
	if text.Shift() == packed.DNAShift {
		return kmer.Mix(text.Word(p)>>32<<32 | text.Word(p+16)>>32)
	}
	return kmer.Hash(text, p, probeLetters)
}
