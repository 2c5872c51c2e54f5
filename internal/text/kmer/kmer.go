// Package kmer hashes the k-mers of a packed text, and samples its positions by
// those hashes. packed.Text.Kmer reads a short k-mer as a number.
package kmer

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Golden is 2^64 over the golden ratio. A product with it is the cheapest hash
// there is: it is one-to-one, and its top bits are well mixed.
const Golden = 0x9E3779B97F4A7C15

// Mix hashes a word so that all bits of the result are well mixed.
func Mix(word uint64) uint64 {
	high, low := bits.Mul64(word, Golden)
	return high ^ low
}

// Hash hashes the n letters from p, however many they are.
func Hash(text *packed.Text, p, n int) uint64 {
	hash, step := uint64(n)*Golden, text.WordLetters()
	for ; n > 0; p, n = p+step, n-step {
		hash = Mix(hash ^ text.Kmer(p, min(n, step)))
	}
	return hash
}

// ReverseComplement returns the other strand of a k-mer of DNA, for k up to 32.
func ReverseComplement(kmer uint64, k int) uint64 {
	return packed.ReverseWord(^kmer, packed.DNAShift) >> ((64 - 2*k) & 63)
}

// Canonical fills dst with the k-mers of DNA at p, p+1 and so on, each as the
// lesser of its two strands. k is at most the text's WordLetters.
func Canonical(dst []uint64, text *packed.Text, p, k int) {
	text.Kmers(dst, p, 1, k)
	other, top := ReverseComplement(text.Kmer(p, k), k)<<2, (2*k-2)&63
	for i, kmer := range dst {
		other = other>>2 | ^kmer&3<<top
		dst[i] = min(kmer, other)
	}
}
