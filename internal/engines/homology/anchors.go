package homology

import (
	"github.com/suffixer/suffixer/internal/run"
)

// An anchor is a stretch of one diagonal with seed hits whose flanks are alike.
// Its coordinates are positions in the texts, with the query's negated if it is
// inverted.
type anchor struct {
	ref, query int // the centre of its best hit
	// It runs from this many letters before that centre to this many after.
	before, after int32
	score, best   int32 // in all, and of the best hit
	inverted      bool
}

// A hit pairs the starts of two windows.
type hit struct {
	ref, query int
	inverted   bool
}

// A diagonal remembers the last anchor on it, so that the many hits of one long
// match cost next to nothing.
type diagonal struct {
	id     int
	anchor int32 // its index plus 1
	end    int32 // in the block, of the letters that were scored
}

const (
	diagonalBits   = 12
	flank          = 24 // letters scored on each side of a window
	frequentSample = 32 // one in this many frequent seeds is reported
)

// findAnchors fills w.anchors for the windows of the query between from and to.
func (w *worker) findAnchors(b *block, from, to int) (err error) {
	w.anchors = w.anchors[:0]
	clear(w.diagonals[:])
	// A batch is small enough that what it touches stays in the cache.
	batch := 256 << w.plan.seed.thinning
	for at := from; at < to; at += batch {
		w.windows = w.plan.seed.windows(w.windows[:0], w.Query.Text, at, min(at+batch, to))
		b.seeds += len(w.windows)
		if err := w.lookUp(b); err != nil {
			return err
		}
		if w.anchors, err = run.Grow(w.job.Memory, w.anchors, len(w.hits), "the anchors of a repeat"); err != nil {
			return err
		}
		w.scoreHits(from)
	}
	return nil
}

// findBuckets fills w.buckets for w.windows, and brings them into the cache.
func (w *worker) findBuckets() {
	t := w.table
	// Each loop's loads are independent, so their cache misses overlap.
	w.buckets = w.buckets[:0]
	for _, window := range w.windows {
		w.buckets = append(w.buckets, [2]uint32(t.starts[t.bucket(window):]))
	}
	var touched uint64
	for _, bucket := range w.buckets {
		touched += t.entries[bucket[0]] + t.entries[bucket[1]]
	}
	w.touched = touched
}

// lookUp fills w.hits for w.windows. Seeds adapt (Kiełbasa et al. 2011): one with
// many places must match in all letters of its window.
func (w *worker) lookUp(b *block) (err error) {
	t := w.table
	w.findBuckets()
	hits, placeMask := w.hits[:0], uint64(1)<<t.placeBits-1
	for i, window := range w.windows {
		e, entries := t.entry(window), t.entries[w.buckets[i][0]:w.buckets[i][1]]
		low := (t.placeBits + exactBits) & 63
		if len(entries) > smallBucket {
			if entries = narrow(entries, e, low); len(entries) > smallBucket {
				entries = narrow(entries, e, t.placeBits)
			}
		}
		query := int(window.place >> 1)
		if len(entries) > w.MaxCopies && countEqual(entries, e, low, w.MaxCopies) > w.MaxCopies {
			if b.frequent++; b.frequent%frequentSample == 0 {
				b.sample = append(b.sample, query)
			}
			continue
		}
		if len(entries) > cap(hits)-len(hits) {
			if hits, err = run.Grow(w.job.Memory, hits, len(entries), "the hits of a repeat"); err != nil {
				return err
			}
		}
		// Whether an entry fits cannot be predicted, so none is branched on.
		n := len(hits)
		hits = hits[:cap(hits)]
		for _, other := range entries {
			hits[n] = hit{int(other & placeMask >> 1), query, (other^e)&1 != 0}
			if (other^e)>>low == 0 {
				n++
			}
		}
		hits = hits[:n]
	}
	w.hits = hits
	return nil
}

// countEqual counts the entries that equal e above its low bits, up to limit+1.
func countEqual(entries []uint64, e uint64, low uint, limit int) (n int) {
	for i := 0; i < len(entries) && n <= limit; i++ {
		if (entries[i]^e)>>low == 0 {
			n++
		}
	}
	return n
}

// scoreHits turns those of w.hits that have similar flanks into anchors.
func (w *worker) scoreHits(blockStart int) {
	span := w.plan.seed.span()
	ref, query := w.Ref.Text, w.Query.Text
	var touched uint64
	for _, h := range w.hits {
		touched += ref.Word(h.ref)
	}
	w.touched = touched
	for _, h := range w.hits {
		if w.Self && h.ref >= h.query && !w.onOneCircle(h) || w.ForwardOnly && h.inverted {
			continue
		}
		centre := h.query + span/2
		if h.inverted {
			centre = -centre
		}
		id := (h.ref + span/2 - centre) << 1
		if h.inverted {
			id++
		}
		at, d := int32(h.query-blockStart), &w.diagonals[id&(1<<diagonalBits-1)]
		goesOn := d.id == id && d.anchor > 0 && at < d.end+2*flank
		if goesOn && at < d.end {
			continue
		}
		score := int32(scoreHit(ref, query, h, span))
		if int(score) < w.plan.minAnchor || isSimple(query.Word(h.query)) {
			continue
		}
		if !goesOn || !w.reaches(&w.anchors[d.anchor-1], h.ref+span/2, h.query+span/2) {
			w.anchors = append(w.anchors, anchor{ref: h.ref + span/2, query: centre, inverted: h.inverted})
			*d = diagonal{id: id, anchor: int32(len(w.anchors)), end: at - flank}
		}
		// Letters that the last hit scored do not count again.
		end := at + int32(span) + flank
		w.anchors[d.anchor-1].add(centre, score, score*min(end-d.end, end-at+flank)/(end-at+flank))
		d.end = end
	}
}

// onOneCircle reports whether a hit pairs two places of one circle. Which of them
// comes first changes at the origin, so both orders are needed there.
func (s *search) onOneCircle(h hit) bool {
	if !s.circles || h.ref == h.query {
		return false
	}
	record, start := s.Query.Locate(h.query)
	return s.Query.Records[record].Circular && start+h.ref-h.query < s.Query.Records[record].Length
}

// reaches reports whether no barrier, such as a record's end, lies between an
// anchor and the centre of a later hit.
func (s *search) reaches(a *anchor, ref, query int) bool {
	last := a.query + int(a.after)
	if a.inverted {
		last = int(a.before) - a.query
	} else {
		ref -= query - last
	}
	return s.Query.Text.Reach(last, query-last) == query-last && s.Ref.Text.Reach(ref, query-last) == query-last
}

// add takes in a hit, given by its centre in the query.
func (a *anchor) add(centre int, score, gain int32) {
	shift := int32(centre - a.query)
	a.before, a.after, a.score = max(a.before, -shift), max(a.after, shift), a.score+gain
	if score > a.best {
		a.ref, a.query, a.best = a.ref+int(shift), centre, score
		a.before, a.after = a.before+shift, a.after-shift
	}
}

// eightLetters scores eight letters by their mismatch bits, of which those of
// the first four are interleaved with those of the last.
var eightLetters = func() (scores [256]struct{ sum, best int8 }) {
	for i := range scores {
		s := &scores[i]
		for _, bit := range [...]int{7, 5, 3, 1, 6, 4, 2, 0} {
			s.sum += int8(1 - 2*(i>>bit&1))
			s.best = max(s.best, s.sum)
		}
	}
	return scores
}()
