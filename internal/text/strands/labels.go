package strands

import (
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// golden is 2^64 over the golden ratio: an odd multiplier that mixes well.
const golden = 0x9E3779B97F4A7C15

// A run is a row of windows with one label. From the top, its bits are the
// label, the first window's offset in its chunk, the number of windows, and a
// mark that says "may be repeated".
type run uint64

const (
	windowBits = 11
	chunkBits  = 18
	labelShift = 1 + windowBits + chunkBits
	chunkSize  = 1 << chunkBits
	maxWindows = 1<<windowBits - 1
)

func (r run) label() uint64 { return uint64(r >> labelShift) }
func (r run) offset() int   { return int(r >> (1 + windowBits) & (chunkSize - 1)) }
func (r run) windows() int  { return int(r >> 1 & maxWindows) }
func (r run) marked() bool  { return r&1 != 0 }

// A labeller rolls two polynomial hashes along a text: of each k-mer, and of
// its turned copy. Their product is the same on both strands.
type labeller struct {
	text     *packed.Text
	turn     packed.Turn
	k, kmers int // a window has kmers k-mers

	// A step multiplies the hashes by golden and by turnedBase, and then adds
	// the entry for the letter that comes and the one that goes.
	turnedBase uint64
	steps      [32 * 32][2]uint64
	weights    [][32][2]uint64 // of each letter at each place of a k-mer
}

func newLabeller(text *packed.Text, turn packed.Turn, window int) *labeller {
	// An odd k-mer is never its own reverse complement.
	l := &labeller{text: text, turn: turn, k: window*3/5 | 1, turnedBase: golden}
	l.kmers = window - l.k + 1
	powers := make([]uint64, l.k)
	for i, power := l.k-1, uint64(1); i >= 0; i, power = i-1, power*golden {
		powers[i] = power
	}
	turnedPowers := slices.Clone(powers)
	if turn&packed.Reverse != 0 {
		slices.Reverse(turnedPowers)
		for range 5 { // Newton's steps to the inverse of golden
			l.turnedBase *= 2 - golden*l.turnedBase
		}
	}
	l.weights = make([][32][2]uint64, l.k)
	for i := range l.weights {
		for code := range 32 {
			other := code
			if turn&packed.Complement != 0 {
				other ^= 3
			}
			l.weights[i][code] = [2]uint64{scatter(code) * powers[i], scatter(other) * turnedPowers[i]}
		}
	}
	for i := range l.steps {
		comes, goes := l.weights[l.k-1][i>>5], l.weights[0][i&31]
		l.steps[i] = [2]uint64{comes[0] - goes[0]*golden, comes[1] - goes[1]*l.turnedBase}
	}
	return l
}

func scatter(code int) uint64 {
	x := uint64(code+1) * golden
	x = (x ^ x>>29) * golden
	return x ^ x>>32
}

// chunk returns the runs of the windows that start in the chunk at start.
func (l *labeller) chunk(start int) []run {
	window, end := l.k+l.kmers-1, min(start+chunkSize, l.text.Len())
	runs := make([]run, 0, (end-start)*17/8/(l.kmers+1)+16)
	hashes := make([]uint64, 0, l.kmers+2048)
	for pos := l.text.NextLetter(start); pos < end; {
		letters := l.text.Reach(pos, end-pos+window-1)
		if letters >= window {
			runs = l.stretch(runs, hashes, pos, letters-window+1)
		}
		pos = l.text.NextLetter(pos + letters)
	}
	return runs
}

// stretch appends the runs of n windows from pos.
func (l *labeller) stretch(runs []run, hashes []uint64, pos, n int) []run {
	var plain, turned uint64
	for i := range l.k {
		weight := &l.weights[i][l.text.At(pos+i)&31]
		plain, turned = plain+weight[0], turned+weight[1]
	}
	// hashes[i] is of the k-mer at pos+i, and covers the window at pos.
	rolled, end := pos, pos+n
	hashes = append(hashes, plain*turned)
	for previous := -1; pos < end; {
		have := len(hashes)
		hashes = hashes[:min(cap(hashes), end-pos+l.kmers-1)]
		plain, turned = l.roll(hashes[have:], rolled, plain, turned)
		rolled += len(hashes) - have
		done := 0
		for done+l.kmers <= len(hashes) {
			at, windows, tied := least(hashes[done:], l.kmers)
			r := run(hashes[done+at]*golden>>labelShift<<labelShift) | run((pos+done)%chunkSize)<<(1+windowBits)
			if tied || l.turn == packed.Reverse && l.mirror(pos+done+at) {
				r |= 1
			}
			// A run that only the end of the buffer cut short goes on.
			if last := len(runs) - 1; done == 0 && previous == pos+at && runs[last].windows()+windows <= maxWindows {
				runs[last] += run(windows) << 1
				runs[last] |= r & 1
			} else {
				runs = append(runs, r|run(windows)<<1)
			}
			previous = pos + done + at
			done += windows
		}
		pos, hashes = pos+done, hashes[:copy(hashes, hashes[done:])]
	}
	return runs
}

// roll fills hashes for the k-mers after the one at pos.
func (l *labeller) roll(hashes []uint64, pos int, plain, turned uint64) (uint64, uint64) {
	shift := l.text.Shift()
	width, step, base := 1<<shift&63, packed.WordBits>>shift, l.turnedBase
	top := (64 - width) & 63
	for len(hashes) > 0 {
		comes, goes := l.text.Word(pos+l.k), l.text.Word(pos)
		part := hashes[:min(step, len(hashes))]
		for i := range part {
			add := &l.steps[(comes>>top<<5|goes>>top)&1023]
			plain, turned = plain*golden+add[0], turned*base+add[1]
			part[i] = plain * turned
			comes, goes = comes<<width, goes<<width
		}
		pos, hashes = pos+len(part), hashes[len(part):]
	}
	return plain, turned
}

// least finds the least hash of the first window, and for how many windows it
// stays the least. If it stands twice in any of them, tied is true.
func least(hashes []uint64, kmers int) (at, windows int, tied bool) {
	lowest := uint64(math.MaxUint64)
	for _, hash := range hashes[:kmers] {
		lowest = min(lowest, hash)
	}
	first := slices.Index(hashes, lowest)
	at, next := first, first+1
	for limit := min(len(hashes), maxWindows); next < min(at+kmers, limit) && hashes[next] >= lowest; next++ {
		if hashes[next] == lowest {
			at, tied = next, true
		}
	}
	return first, next - kmers + 1, tied
}

// mirror reports whether the k-mer at pos reads the same backwards.
func (l *labeller) mirror(pos int) bool {
	for i := range l.k / 2 {
		if l.text.At(pos+i) != l.text.At(pos+l.k-1-i) {
			return false
		}
	}
	return true
}
