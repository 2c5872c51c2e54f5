package compare

import (
	"math"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A Difference says that the query has other letters in a place of the reference.
type Difference struct {
	Place    assembly.Place // empty for an insertion
	Ref, Alt string         // both on the reference's strand, with N for a barrier
}

// Differences yields those of the one-to-one alignments in the reference's
// order, until yield returns false. They are normalized as VCF wants them (Tan,
// Abecasis and Kang 2015): trimmed, and moved left as far as they go. VCF gives
// an indel the letter before it, so one that touches another difference is
// merged with that.
func (c *Comparison) Differences(yield func(Difference) bool) {
	n := normalizer{genome: c.Ref}
	var codes []byte
	for _, a := range c.cutAtOrigins(c.OneToOne()) {
		if a.RefRecord != n.record && !n.flush(0, yield) {
			return
		}
		n.record = a.RefRecord
		for step := range a.Steps {
			if step.Kind() == pairwise.Match {
				continue
			}
			r, q := step.Span()
			codes = c.AppendQuery(c.AppendRef(codes[:0], a.Frame, step.Ref, step.Ref+r), a.Frame, step.Query, step.Query+q)
			ref, alt := spell(codes[:r]), spell(codes[r:])
			if r != q {
				n.add(edit{step.Ref, ref, alt})
			}
			for i := 0; r == q && i < r; i++ {
				if ref[i] != 'N' && alt[i] != 'N' {
					n.add(edit{step.Ref + i, ref[i : i+1], alt[i : i+1]})
				}
			}
			if len(n.edits) > 2*heldEdits && !n.flush(heldEdits, yield) {
				return
			}
		}
	}
	n.flush(0, yield)
}

// cutAtOrigins returns parts that lie inside their record of the reference, in its order.
func (c *Comparison) cutAtOrigins(alignments []homology.Alignment) (parts []homology.Alignment) {
	for _, a := range alignments {
		place, _ := c.Places(&a)
		a.Path = a.Moved(place.Start-a.RefStart, 0)
		length := c.Ref.Records[a.RefRecord].Length
		if a.RefEnd > length {
			for rest := range a.Divide(func(s pairwise.Step) (int, bool) {
				if s.Ref >= length {
					return s.Len(), true
				}
				return s.Room(length, math.MaxInt/2), false
			}) {
				parts = append(parts, homology.Alignment{Frame: a.Frame, Path: rest.Moved(-length, 0)})
				a.Path = a.While(func(s pairwise.Step) int { return s.Room(length, rest.QueryStart) })
			}
		}
		parts = append(parts, a)
	}
	slices.SortFunc(parts, func(a, b homology.Alignment) int {
		return assembly.ComparePlaces(assembly.Place{Record: a.RefRecord, Start: a.RefStart}, assembly.Place{Record: b.RefRecord, Start: b.RefStart})
	})
	return parts
}

func spell(codes []byte) string {
	for i, code := range codes {
		codes[i] = alphabet.DNA.Letter(code)
	}
	return string(codes)
}

// An edit replaces the letters ref from start on.
type edit struct {
	start    int
	ref, alt string
}

func (e edit) end() int      { return e.start + len(e.ref) }
func (e edit) isIndel() bool { return e.ref == "" || e.alt == "" }

// A normalizer holds the last edits of a record, which a later one may yet reach.
type normalizer struct {
	genome *assembly.Assembly
	record int
	edits  []edit
	floor  int // no edit moves left of this, since earlier ones are gone
}

const heldEdits = 1024

func (n *normalizer) letter(p int) string {
	text, at := n.genome.Text, n.genome.Records[n.record].Offset+p
	if text.Barrier(at) {
		return "N"
	}
	return "ACGT"[text.At(at):][:1]
}

func (n *normalizer) add(e edit) {
	for {
		for !e.isIndel() && e.ref[len(e.ref)-1] == e.alt[len(e.alt)-1] {
			e.ref, e.alt = e.ref[:len(e.ref)-1], e.alt[:len(e.alt)-1]
		}
		for !e.isIndel() && e.ref[0] == e.alt[0] {
			e = edit{e.start + 1, e.ref[1:], e.alt[1:]}
		}
		if e.ref == e.alt {
			return
		}
		if len(n.edits) == 0 {
			n.edits = append(n.edits, n.moveLeft(e, n.floor))
			return
		}
		last := n.edits[len(n.edits)-1]
		e = n.moveLeft(e, last.end())
		// An indel at the start of a record takes the letter after it instead.
		spare := e.start - last.end()
		if e.isIndel() {
			spare--
		}
		if last.start == 0 && last.isIndel() {
			spare--
		}
		if spare >= 0 {
			n.edits = append(n.edits, e)
			return
		}
		between := ""
		if last.end() < e.start {
			between = n.letter(last.end())
		}
		e, n.edits = edit{last.start, last.ref + between + e.ref, last.alt + between + e.alt}, n.edits[:len(n.edits)-1]
	}
}

// moveLeft moves an indel as far as it goes, but not past floor.
func (n *normalizer) moveLeft(e edit, floor int) edit {
	if !e.isIndel() {
		return e
	}
	letters, moved := e.ref+e.alt, 0
	for e.start > floor && n.letter(e.start - 1)[0] == letters[len(letters)-1-moved] {
		e.start, moved = e.start-1, (moved+1)%len(letters)
	}
	if letters = letters[len(letters)-moved:] + letters[:len(letters)-moved]; e.ref == "" {
		return edit{e.start, "", letters}
	}
	return edit{e.start, letters, ""}
}

// flush yields all but the last edits, and with none to keep ends the record.
func (n *normalizer) flush(keep int, yield func(Difference) bool) bool {
	done := n.edits[:len(n.edits)-keep]
	for _, e := range done {
		if !yield(Difference{assembly.Place{Record: n.record, Start: e.start, End: e.end()}, e.ref, e.alt}) {
			return false
		}
	}
	if n.floor = 0; keep > 0 {
		n.floor = done[len(done)-1].end() + 1
	}
	n.edits = slices.Delete(n.edits, 0, len(done))
	return true
}
