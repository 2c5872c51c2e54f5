package phrases

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A dictionary is the text less all but one copy of each phrase. Phrases that
// were neighbours still overlap by their trigger. A phrase owns its positions
// up to that trigger; a trigger that no phrase follows belongs to none.
type dictionary struct {
	text    *packed.Text
	phrases []phrase     // in the order of text
	starts  []uint64     // a bit for each position
	owners  packed.Marks // of starts: the last is the phrase that owns a position
	owned   []uint64     // a bit for each position
}

// A phrase is a place in the dictionary, and the ranks of the cuts that start
// its copies.
type phrase struct {
	start        uint32
	length       uint32 // times 2, plus 1 if it ends in a trigger
	first, count uint32
}

// noPhrase is the phrase of a cut that ends a stretch.
const noPhrase = math.MaxUint32

// extent returns the number of positions that the phrase at a cut owns, and the
// letters that it has beyond them.
func (j *job) extent(p *parse, cut int) (own, overlap int) {
	end := p.cuts[cut+1]
	if j.text.Barrier(end) {
		return end - p.cuts[cut], 0
	}
	return end - p.cuts[cut], j.width
}

// isOriginal reports whether a cut's copy of its phrase is the one that is kept.
func (p *parse) isOriginal(cut int) bool { return int(p.phrase[cut]) == cut }

// dictionary builds the dictionary, and gives each cut its phrase's number.
func (j *job) dictionary(ctx context.Context, p *parse) (*dictionary, error) {
	if err := j.findOriginals(ctx, p); err != nil {
		return nil, err
	}
	size, count := 0, 0
	for cut := range p.phrase {
		if p.isOriginal(cut) {
			// An original is followed by another, or by its trigger or barrier.
			own, overlap := j.extent(p, cut)
			if size, count = size+own, count+1; !p.isOriginal(cut + 1) {
				size += max(overlap, 1)
			}
		}
	}
	if size > min(j.mostLetters, math.MaxInt32) {
		return nil, rows.ErrUnsuited
	}
	if err := j.require(int64(size<<j.text.Shift()/8+size/8*5+16*count) + rankedBytes(len(p.cuts))); err != nil {
		return nil, err
	}
	d, err := j.copyOriginals(ctx, p, size, count)
	if err != nil {
		return nil, err
	}
	for cut, original := range p.phrase {
		if run.Stopped(ctx, cut) {
			return nil, ctx.Err()
		}
		if original != noPhrase {
			p.phrase[cut] = uint32(p.rows[original])
			d.phrases[p.rows[original]].count++
		}
	}
	return d, nil
}

// copyOriginals makes a dictionary of a known size and count of phrases. It
// leaves the number of each original's phrase in p.rows.
func (j *job) copyOriginals(ctx context.Context, p *parse, size, count int) (*dictionary, error) {
	words := size/64 + 1
	d := &dictionary{
		phrases: run.Alloc[phrase](count)[:0],
		starts:  make([]uint64, words), owned: make([]uint64, words),
	}
	text := packed.NewBuilder(j.text.Shift(), size)
	at, from := 0, 0
	for cut := range p.phrase {
		if run.Stopped(ctx, cut) {
			return nil, ctx.Err()
		}
		if !p.isOriginal(cut) {
			continue
		}
		own, overlap := j.extent(p, cut)
		if at == text.Len() {
			from = p.cuts[cut]
		}
		p.rows[cut] = uint64(len(d.phrases))
		d.add(at, own, overlap)
		if at += own; !p.isOriginal(cut + 1) {
			text.AppendText(j.text, from, p.cuts[cut+1]+overlap, packed.Forward)
			if overlap == 0 {
				text.AppendBarriers(1)
			}
			at = text.Len()
		}
	}
	d.text = text.Text()
	d.owners = packed.NewMarks(d.starts)
	return d, nil
}

func (d *dictionary) add(start, own, overlap int) {
	d.phrases = append(d.phrases, phrase{start: uint32(start), length: uint32(2*(own+overlap) + min(overlap, 1))})
	d.starts[start>>6] |= 1 << (start & 63)
	for p, end := start, start+own; p < end; p = p | 63 + 1 {
		d.owned[p>>6] |= (1<<min(end-p, 64) - 1) << (p & 63)
	}
}
