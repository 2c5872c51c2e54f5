package families

import (
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
)

// A consensus grows one letter at a time (Price, Jones and Pevzner 2005). Each
// copy keeps one column of its banded alignment to the consensus so far, and the
// letter that adds most to all their scores is taken. Two old copies are too
// unlike to be aligned with each other, but each aligns with this majority.
//
// Scores are log-odds against the local base composition. The copies share the
// cost of spelling the consensus, so a few unrelated ones cannot gain by having
// it made to their measure. A letter takes O(copies × band) time.
const (
	band = 16

	nat       = 32 // the unit of scores
	gapOpen   = 7 * nat / 2
	gapExtend = 3 * nat / 4
	hopeless  = math.MinInt32 / 2

	flankStage = 256 // letters unpacked at a time
	noLetter   = 4
)

// A model is what is known of a family while it grows.
type model struct {
	rank rank
	kept float64 // the share of a copy's letters that were not replaced by random ones
}

// The bounds of model.kept. Young copies show where they end more sharply.
const oldest, youngest = 0.72, 0.95

// A flank is what follows a point of the genome.
type flank struct {
	homology.Frame
	point, room int
}

// A voter is a flank with its alignment to the growing consensus.
type voter struct {
	flank
	codes []byte // band/2 non-letters, then the flank so far
	at    int    // the code that follows the first cell

	scores, deletions [band + 1]int32
	byNext            [8]int32 // the best score among the cells that each code follows
	top, best         int32    // the best score in this column, and in any
	streak            int      // matches in a row on the best path
	end               int      // the length of the consensus at the best score
}

// An extender grows consensus sequences, for one goroutine.
type extender struct {
	claims   claims
	voters   []voter
	live     []*voter
	totals   []int // the sum of all scores, for each length of the consensus
	spans    []span
	edges    edgeFinder
	letters  [noLetter]struct{ match, cost int32 }
	mismatch int32
}

// extend appends the consensus of the flanks, up to the end of the element, or to
// where two thirds of them have dropped out one by one. It adds at most limit letters.
func (e *extender) extend(dst []byte, flanks []flank, family model, limit int) []byte {
	if len(flanks) < leastDepth {
		return dst
	}
	e.start(flanks, family)
	first, witnesses := len(dst), e.independent()
	e.totals = append(e.totals[:0], 0)
	// A copy stops when it has fallen this far below its best score. Few copies
	// gain more slowly, and suffer from each other's mistakes.
	xDrop := int32(12*nat + 64*nat/witnesses)
	for len(e.live) >= max(leastDepth, len(flanks)/3) && len(dst)-first < limit {
		letter, cost := e.vote()
		dst = append(dst, letter)
		share, live, total := cost/int32(min(len(e.live), witnesses)), e.live[:0], e.totals[len(e.totals)-1]
		for _, v := range e.live {
			total -= int(v.top)
			if v.at+2*band > len(v.codes) {
				e.unpack(v, family.rank)
			}
			if v.advance(letter, e.letters[letter].match-share, e.mismatch-share); v.top > v.best {
				v.best, v.end = v.top, len(dst)-first
			}
			if total += int(v.top); v.top > v.best-min(xDrop, 14*nat+v.best) {
				live = append(live, v)
			}
		}
		e.live, e.totals = live, append(e.totals, total)
	}
	e.spans = e.spans[:0]
	for i := range flanks {
		e.spans = append(e.spans, span{0, e.voters[i].end})
	}
	// Each copy ends early or late by chance. Together they tell the very letter.
	totals := e.totals[:min(e.edges.find(e.spans, 0, 2.0/3)+edgeWidth/2, len(e.totals))]
	return dst[:first+slices.Index(totals, slices.Max(totals))]
}

// start makes voters of the flanks, and sets the scores by their first letters.
func (e *extender) start(flanks []flank, family model) {
	for len(e.voters) < len(flanks) {
		e.voters = append(e.voters, voter{})
	}
	counts := [noLetter + 1]int{16, 16, 16, 16}
	e.live = e.live[:0]
	for i, f := range flanks {
		v := &e.voters[i]
		*v = voter{flank: f, codes: v.codes[:0]}
		for range band / 2 {
			v.codes = append(v.codes, noLetter)
		}
		e.unpack(v, family.rank)
		v.streak = lockedStreak
		v.lock()
		for _, code := range v.codes {
			counts[code]++
		}
		e.live = append(e.live, v)
	}
	e.mismatch = int32(nat * math.Log(1-family.kept))
	all := float64(counts[0] + counts[1] + counts[2] + counts[3])
	for code := range e.letters {
		share := float64(counts[code]) / all
		e.letters[code].match = int32(nat * math.Log(family.kept/share+1-family.kept))
		e.letters[code].cost = int32(-nat * math.Log(share))
	}
}

// independent returns how many voters there are, and at least leastDepth, if twins
// count as one. Two unrelated places that were each duplicated would otherwise pay
// for a consensus that is half of one and half of the other.
func (e *extender) independent() int {
	const compared, mostDifferences, plenty = 48, 6, 12
	var space [plenty][]byte
	distinct := space[:0]
	for _, v := range e.live {
		codes := v.codes[band/2:][:compared]
		if !slices.ContainsFunc(distinct, func(other []byte) bool {
			differences := 0
			for i, code := range codes {
				if code != other[i] {
					differences++
				}
			}
			return differences <= mostDifferences
		}) {
			if distinct = append(distinct, codes); len(distinct) == plenty {
				return len(e.live)
			}
		}
	}
	return max(len(distinct), leastDepth)
}

// unpack adds a stage to a voter's codes. Past its room they are no letters.
func (e *extender) unpack(v *voter, family rank) {
	v.codes, v.at = v.codes[:copy(v.codes, v.codes[max(v.at-band, 0):])], min(v.at, band)
	first := len(v.codes)
	n := e.claims.reach(v.Frame, v.point, min(flankStage, v.room), family)
	v.codes = homology.Genomes{Query: e.claims.genome}.AppendQuery(v.codes, v.Frame, v.point, v.point+n)
	for i := first; i < len(v.codes); i++ {
		v.codes[i] = min(v.codes[i], noLetter)
	}
	if v.point, v.room = v.point+n, v.room-n; n < flankStage {
		v.room = 0
		for range 3 * band {
			v.codes = append(v.codes, noLetter)
		}
	}
}

// vote returns the letter that would add most to the scores, and the cost of
// spelling it, which is less if another would do as well.
func (e *extender) vote() (letter byte, cost int32) {
	most, second := int32(hopeless), int32(hopeless)
	for code, l := range e.letters {
		gain := -l.cost
		for _, v := range e.live {
			gain += max(v.byNext[code]+l.match-v.top, e.mismatch)
		}
		if second = max(second, min(gain, most)); gain > most {
			letter, most = byte(code), gain
		}
	}
	return letter, e.letters[letter].cost - max(2*nat-(most-second), 0)/3
}

// After this many matches in a row a voter is locked on the middle of its band,
// and no other cell is computed until a letter differs.
const lockedStreak = 12

func (v *voter) lock() {
	other := v.top - gapOpen - gapExtend
	v.byNext = [8]int32{other, other, other, other}
	v.byNext[v.codes[v.at+band/2]&7] = v.top
}

// unlock makes the column in which the middle cell is the only source of the others.
func (v *voter) unlock() {
	for k := range v.scores {
		v.scores[k], v.deletions[k] = hopeless, hopeless
	}
	v.scores[band/2] = v.top
	for k := band/2 + 1; k < band; k++ {
		v.scores[k] = v.top - gapOpen - gapExtend*int32(k-band/2)
	}
}

// advance computes the column for one more letter of the consensus (Gotoh 1982),
// and moves the band towards its best cell.
func (v *voter) advance(letter byte, match, mismatch int32) {
	if v.streak >= lockedStreak {
		if v.codes[v.at+band/2] == letter {
			v.at, v.top = v.at+1, v.top+match
			v.lock()
			return
		}
		v.unlock()
	}
	gains := [8]int32{mismatch, mismatch, mismatch, mismatch, mismatch}
	gains[letter&7] = match
	byNext := [8]int32{hopeless, hopeless, hopeless, hopeless, hopeless}
	codes := (*[band + 1]byte)(v.codes[v.at:])
	insertion, top := int32(hopeless), int64(math.MinInt64)
	for k := range band {
		deletion := max(v.scores[k+1]-gapOpen, v.deletions[k+1]) - gapExtend
		score := max(v.scores[k]+gains[codes[k]&7], deletion)
		v.scores[k], v.deletions[k] = max(score, insertion), deletion
		next := &byNext[codes[k+1]&7]
		*next = max(*next, v.scores[k])
		insertion = max(score-gapOpen, insertion) - gapExtend
		top = max(top, int64(score)<<8|int64(k))
	}
	if v.streak++; int32(top>>8) != v.top+match {
		v.streak = 0
	}
	v.byNext, v.top = byNext, int32(top>>8)
	v.at++
	switch k := int(uint8(top)); {
	case v.streak >= lockedStreak:
		v.at = max(v.at+k-band/2, 0)
	case k > band/2+1:
		copy(v.scores[:], v.scores[1:])
		copy(v.deletions[:], v.deletions[1:])
		v.at++
	case k < band/2-1:
		copy(v.scores[1:band], v.scores[:])
		copy(v.deletions[1:band], v.deletions[:])
		v.scores[0], v.deletions[0] = hopeless, hopeless
		v.at--
	}
}
