package tandemarrays

// Equal k-mers at a steady distance propose a period (Benson, 1999). Each k-mer is
// compared only with its last occurrence, so a letter costs the same in any text.
// That occurrence is in the copy before only if 4^k is well above the period, so
// the text is scanned once for each of a few values of k.
//
// Each distance keeps a score in bits, which a hit raises and each letter lowers.
// It is stored as the position at which it will have drained to 0, so only hits
// cost any work.

import (
	"math"
	"math/bits"
)

// A scale finds the periods up to a limit, from k-mers of one length.
type scale struct {
	k                 int
	shortest, longest int     // distances
	lettersPerBit     float64 // how slowly a score drains
	hitCost           float64 // bits that a hit must pay for its place
}

var scales = [...]scale{
	{k: 4, shortest: 1, longest: 40, lettersPerBit: 7, hitCost: 3.5},
	{k: 6, shortest: 6, longest: 300, lettersPerBit: 30, hitCost: 5.5},
	{k: 8, shortest: 8, longest: 5000, lettersPerBit: 200, hitCost: 7.5},
	{k: 10, shortest: 5001, longest: LongestPeriod, lettersPerBit: 3000, hitCost: 8},
}

const (
	// An indel moves hits to the next distance, where they count this many bits less.
	indelCost = 2.5
	// A hit that only lengthens the one before adds a letter, less this many bits.
	runCost = 0.5
	// hitBatch is how many letters are looked up before their hits are scored.
	hitBatch = 2048
)

// binOf groups distances, 32 to an octave, since indels blur long ones.
func binOf(distance int) int {
	shift := max(bits.Len(uint(distance))-6, 0)
	return shift<<5 + distance>>shift
}

// A level holds the position at which a score will have drained to 0, above the one
// at which it last was 0. As one number, the higher of two is found without a branch.
type level int64

func levelOf(drained, began int32) level { return level(drained)<<32 + level(began) }
func (l level) drained() int32           { return int32(l >> 32) }
func (l level) began() int32             { return int32(l) }

// A bin is the state of the distances that binOf groups.
type bin struct {
	level             level
	lastHit, lastSeed int32
	resume            int32 // no seed is wanted before this position
	// What a hit costs, and the score that makes a seed, in positions.
	cost, threshold int32
}

type hit struct {
	pos, distance int32
	kmer          uint32
}

// A seeder finds the seeds of one scale.
type seeder struct {
	scale
	// last holds the position of each k-mer. Positions run on from scan to scan, so
	// that it need not be cleared.
	last []int32
	next int32
	bins []bin
	hits [hitBatch]hit
	// kmerWorth and letterWorth are in positions, by the number of C and G.
	kmerWorth   [16]int32
	letterWorth [2]int32
	indel       level
}

func (s scale) bytes() int64 { return 4<<(2*s.k) + 12*hitBatch }

func (s scale) positions(bits float64) int32 { return int32(math.Round(bits * s.lettersPerBit)) }

func newSeeder(sc scale, maxPeriod int, c composition) *seeder {
	// A copy with an insertion lies farther from the next than the period.
	sc.longest = min(sc.longest, maxPeriod+maxPeriod/16+1)
	s := &seeder{scale: sc, last: make([]int32, 1<<(2*sc.k)), bins: make([]bin, binOf(sc.longest)+2)}
	s.indel = levelOf(sc.positions(indelCost), 0)
	for gc := range sc.k + 1 {
		s.kmerWorth[gc] = sc.positions(c.information(sc.k, gc))
	}
	for gc := range s.letterWorth {
		s.letterWorth[gc] = sc.positions(c.information(1, gc) - runCost)
	}
	for i := range s.bins {
		doublings := max(i>>5-1, 0)
		distance := (i - doublings<<5) << doublings
		// A wider bin has more hits by chance. An array of a longer period has more hits
		// to give, and a false seed for one costs more to turn away.
		s.bins[i].cost = sc.positions(sc.hitCost + float64(doublings))
		s.bins[i].threshold = sc.positions(2 * max(math.Log2(float64(2*distance)), 5))
	}
	return s
}

// scan gives try each seed from index wanted on: the middle of a k-mer, and the
// distance to its match. A seed is steady if hits have kept coming for long, as in
// a weak array of many copies. try returns the index before which it wants no other
// seed of about that distance.
func (s *seeder) scan(codes []byte, wanted int, try func(index, distance int, steady bool) (resume int)) {
	if int(s.next)+len(codes) > math.MaxInt32/2 {
		clear(s.last)
		s.next = 0
	}
	origin := s.next + int32(s.longest) + 1
	s.next = origin + int32(len(codes))
	for i := range s.bins {
		b := &s.bins[i]
		*b = bin{resume: origin + int32(wanted), cost: b.cost, threshold: b.threshold}
	}
	var kmer uint32
	for done := 0; done < len(codes); done += hitBatch {
		var hits []hit
		hits, kmer = s.lookUp(codes[done:min(done+hitBatch, len(codes))], origin+int32(done), kmer)
		for hits = s.score(hits); len(hits) > 0; hits = s.score(hits[1:]) {
			h := hits[0]
			b := &s.bins[binOf(int(h.distance))]
			began := b.level.began()
			if b.level = levelOf(h.pos+b.threshold/3, began); h.pos >= b.resume {
				steady := b.lastSeed > began && h.pos-began >= 40+h.distance/2
				b.lastSeed, b.resume = h.pos, origin+int32(try(int(h.pos-origin)+1-s.k/2, int(h.distance), steady))
			}
		}
	}
}

// score adds hits to their bins until one makes a seed, and returns the hits from that one on.
func (s *seeder) score(hits []hit) []hit {
	for n, h := range hits {
		i := binOf(int(h.distance))
		near := s.bins[i-1 : i+2 : i+2]
		b, gc := &near[1], (h.kmer^h.kmer>>1)&0x55555555
		worth, more := s.kmerWorth[bits.OnesCount32(gc)&15]-b.cost, s.letterWorth[gc&1]
		if b.lastHit == h.pos-1 {
			worth = more
		}
		raised := max(b.level, max(near[0].level, near[2].level)-s.indel, levelOf(h.pos, h.pos)) + levelOf(worth, 0)
		if b.level, b.lastHit = raised, h.pos; raised.drained()-h.pos >= b.threshold {
			return hits[n:]
		}
	}
	return nil
}

// lookUp returns the k-mers that were last seen at a wanted distance. kmer holds
// the letters before codes, and is returned for the next call.
func (s *seeder) lookUp(codes []byte, pos int32, kmer uint32) ([]hit, uint32) {
	last, mask, hits := s.last, uint32(len(s.last)-1), &s.hits
	shortest, others := int32(s.shortest), uint32(s.longest-s.shortest)
	n := uint(0)
	for _, code := range codes {
		if code != barrier {
			kmer = (kmer<<2 | uint32(code)) & mask
			distance := pos - last[kmer]
			last[kmer] = pos
			// Storing every hit, and counting only the wanted, avoids a branch that
			// cannot be predicted.
			hits[n%hitBatch] = hit{pos, distance, kmer}
			wanted := uint(0)
			if uint32(distance-shortest) <= others {
				wanted = 1
			}
			n += wanted
		}
		pos++
	}
	return hits[:n], kmer
}
