package kmer

import (
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A window is w k-mers in a row, and its minimizer is the one with the least
// hash (Roberts and others, 2004). Equal windows have equal minimizers, and
// neighbouring windows mostly share one, so about 2/(w+1) of all positions are
// chosen. Finding them takes O(n) time for any k.

// A Minimizer is a k-mer with the windows, in a row, in which it is the least.
type Minimizer struct {
	Hash           uint64 // the same on both strands
	Pos            int
	First, Windows int  // the start of the first window, and how many there are
	Tied           bool // in one of these windows, a later k-mer has the same hash
}

// MostWindows bounds Minimizer.Windows. A longer row is given in parts.
const MostWindows = 1<<11 - 1

// A Sampler rolls two polynomial hashes along a text: of each k-mer, and of that
// k-mer on the opposite strand. Their product is the same on both strands. It is
// safe to use from many goroutines.
type Sampler struct {
	text *packed.Text
	k, w int

	// A step multiplies the hashes by Golden and by oppositeBase, and then adds
	// the entry for the letter that comes and the one that goes.
	oppositeBase uint64
	steps        [32 * 32][2]uint64
	weights      [][32][2]uint64 // of each letter at each place of a k-mer
}

// NewSampler prepares for windows of w k-mers, where w is below MostWindows. A
// k-mer hashes like its copy in the opposite orientation; Forward gives it none.
func NewSampler(text *packed.Text, opposite packed.Orientation, k, w int) *Sampler {
	s := &Sampler{text: text, k: k, w: w, oppositeBase: Golden}
	powers := make([]uint64, k)
	for i, power := k-1, uint64(1); i >= 0; i, power = i-1, power*Golden {
		powers[i] = power
	}
	oppositePowers := slices.Clone(powers)
	if opposite&packed.Reverse != 0 {
		slices.Reverse(oppositePowers)
		for range 5 { // Newton's steps to the inverse of Golden
			s.oppositeBase *= 2 - Golden*s.oppositeBase
		}
	}
	s.weights = make([][32][2]uint64, k)
	for i := range s.weights {
		for code := range 32 {
			other := code
			if opposite&packed.Complement != 0 {
				other ^= 3
			}
			s.weights[i][code] = [2]uint64{scatter(code) * powers[i], scatter(other) * oppositePowers[i]}
		}
	}
	for i := range s.steps {
		comes, goes := s.weights[k-1][i>>5], s.weights[0][i&31]
		s.steps[i] = [2]uint64{comes[0] - goes[0]*Golden, comes[1] - goes[1]*s.oppositeBase}
	}
	return s
}

func scatter(code int) uint64 {
	x := uint64(code+1) * Golden
	x = (x ^ x>>29) * Golden
	return x ^ x>>32
}

// Minimizers visits, in order, those of the windows that start between from and
// to and hold no barrier.
func (s *Sampler) Minimizers(from, to int, visit func(Minimizer)) {
	hashes := make([]uint64, 0, s.w+2048)
	for start, end := range s.text.KmerStarts(from, to, s.k+s.w-1) {
		s.stretch(hashes, start, end, visit)
	}
}

// stretch visits the minimizers of the windows from pos to end.
func (s *Sampler) stretch(hashes []uint64, pos, end int, visit func(Minimizer)) {
	var forward, opposite uint64
	for i := range s.k {
		weight := &s.weights[i][s.text.At(pos+i)&31]
		forward, opposite = forward+weight[0], opposite+weight[1]
	}
	// hashes[i] is of the k-mer at pos+i.
	hashes = append(hashes, forward*opposite)
	var open Minimizer
	for rolled := pos; pos < end; {
		have := len(hashes)
		hashes = hashes[:min(cap(hashes), end-pos+s.w-1)]
		forward, opposite = s.roll(hashes[have:], rolled, forward, opposite)
		rolled += len(hashes) - have
		done := 0
		for done+s.w <= len(hashes) {
			at, windows, tied := least(hashes[done:], s.w)
			// A row of windows that only the end of the buffer cut short goes on.
			if done == 0 && open.Windows > 0 && open.Pos == pos+at && open.Windows+windows <= MostWindows {
				open.Windows, open.Tied = open.Windows+windows, open.Tied || tied
			} else {
				if open.Windows > 0 {
					visit(open)
				}
				open = Minimizer{hashes[done+at], pos + done + at, pos + done, windows, tied}
			}
			done += windows
		}
		pos, hashes = pos+done, hashes[:copy(hashes, hashes[done:])]
	}
	visit(open)
}

// roll fills hashes for the k-mers after the one at pos.
func (s *Sampler) roll(hashes []uint64, pos int, forward, opposite uint64) (uint64, uint64) {
	width, step, base := 1<<s.text.Shift()&63, s.text.WordLetters(), s.oppositeBase
	top := (64 - width) & 63
	for len(hashes) > 0 {
		comes, goes := s.text.Word(pos+s.k), s.text.Word(pos)
		part := hashes[:min(step, len(hashes))]
		for i := range part {
			add := &s.steps[(comes>>top<<5|goes>>top)&1023]
			forward, opposite = forward*Golden+add[0], opposite*base+add[1]
			part[i] = forward * opposite
			comes, goes = comes<<width, goes<<width
		}
		pos, hashes = pos+len(part), hashes[len(part):]
	}
	return forward, opposite
}

// least finds the least hash of the first window, and for how many windows it
// stays the least. If it stands twice in any of them, tied is true.
func least(hashes []uint64, w int) (at, windows int, tied bool) {
	lowest := uint64(math.MaxUint64)
	for _, hash := range hashes[:w] {
		lowest = min(lowest, hash)
	}
	first := slices.Index(hashes, lowest)
	at, next := first, first+1
	for limit := min(len(hashes), MostWindows); next < min(at+w, limit) && hashes[next] >= lowest; next++ {
		if hashes[next] == lowest {
			at, tied = next, true
		}
	}
	return first, next - w + 1, tied
}
