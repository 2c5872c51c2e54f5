package hamming

// This file has the two inner loops of the filter. Their twins in assembly keep all
// their state in registers, which makes them about twice as fast.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A node is an entry of a bucket.
type node struct {
	sketch uint64
	before uint32 // in its chain
	piece  uint32 // a hash of it
}

// A link is an entry, and the one before it that it will be compared with next.
type link struct{ entry, other uint32 }

var chain, stepLinks = chainPlain, stepPlain

// chainPlain links each node, from 1, to the last one before it with the same piece
// and the same letters under a mask, or with the same hash of them. heads is zero, and
// takes a hash less its low drop bits. It returns the number of links.
func chainPlain(links []link, nodes []node, heads []uint32, mask uint64, drop uint) (n int) {
	for i := 1; i < len(nodes); i++ {
		head := &heads[(nodes[i].sketch&mask^uint64(nodes[i].piece))*kmer.Golden>>(drop&63)]
		last := *head
		*head, nodes[i].before, links[n] = uint32(i), last, link{uint32(i), last}
		n += oneIf(last != 0)
	}
	return n
}

// stepPlain sets a bit in passed for both ends of the links whose sketches differ in
// few letters, and moves each link on. It returns how many have not come to an end.
// topBits has the top bit of each letter.
func stepPlain(links []link, nodes []node, passed []uint16, topBits uint64, most int, bit uint16) (n int) {
	for _, l := range links {
		differ := nodes[l.entry].sketch ^ nodes[l.other].sketch
		if bits.OnesCount64((differ&^topBits+^topBits|differ)&topBits) <= most {
			passed[l.entry] |= bit
			passed[l.other] |= bit
			if differ == 0 {
				continue // the other one stands for both from here on
			}
		}
		l.other = nodes[l.other].before
		links[n] = l
		n += oneIf(l.other != 0)
	}
	return n
}
