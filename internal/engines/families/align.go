package families

import (
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// shortestCopy is the least number of columns in a copy's alignment.
const shortestCopy = 30

// The copies that chance may give, for each letter of the genome: in the answer,
// and in searches with as many letters of drafts as the genome has.
const chanceCopies, chanceRecruits = 1e-7, 1e-4

// An aligner aligns consensus sequences to a genome, for one goroutine.
type aligner struct {
	homology.Genomes // only the query is read
	homology.Criteria
	minScore int
	nat      float64

	pairwise *pairwise.Aligner
	codes    []byte
	cigar    pairwise.Cigar
}

func newAligner(genome *assembly.Assembly, index *homology.Index, identity, chance float64) aligner {
	al := aligner{Genomes: homology.Genomes{Query: genome}, Criteria: index.Criteria(), nat: index.Nat(), minScore: index.MinScore(chance * float64(index.Query.Text.Len()+1))}
	al.Limits, al.pairwise = pairwise.Limits{Identity: identity, MinColumns: shortestCopy}, pairwise.New(al.Scoring)
	return al
}

// locate turns a point of a genome's text into one of a record.
func locate(genome *assembly.Assembly, point int) (homology.Frame, int) {
	record, start := genome.Locate(max(point, -point))
	if point < 0 {
		start = -start
	}
	return homology.Frame{QueryRecord: record, Inverted: point < 0}, start
}

// room returns how many letters of a frame's strand lie before and after a point.
func room(genome *assembly.Assembly, f homology.Frame, point int) (before, after int) {
	switch record := &genome.Records[f.QueryRecord]; {
	case record.Circular:
		return record.Length, record.Length
	case f.Inverted:
		return record.Length + point, -point
	default:
		return point, record.Length - point
	}
}

// through returns the best alignment that extends both ways from a column of a
// consensus and a point of the genome. Its Cigar is valid until the next call.
func (al *aligner) through(consensus []byte, column int, f homology.Frame, point int) homology.Alignment {
	before, after := room(al.Query, f, point)
	c := al.extend(al.cigar[:0], consensus[:column], f, point, before, pairwise.Leftwards)
	slices.Reverse(c)
	r, q := c.Counts().Span()
	if record := &al.Query.Records[f.QueryRecord]; record.Circular {
		after = record.Length - q
	}
	al.cigar = al.extend(c, consensus[column:], f, point, after, pairwise.Rightwards)
	path, score := al.Scoring.Best(pairwise.NewPath(column-r, point-q, al.cigar))
	return homology.Alignment{Frame: f, Path: path, Score: score}
}

// extend appends the columns on one side of a point, in the order in which it
// meets them. Most copies are short, so letters are unpacked in growing stages.
func (al *aligner) extend(dst pairwise.Cigar, consensus []byte, f homology.Frame, point, room int, dir pairwise.Direction) pairwise.Cigar {
	const spare = 64 // letters for a gap just before the end
	for size, done := 384, 0; ; size = min(4*size, 1<<16) {
		n := min(size, room-done, len(consensus)+spare)
		from := point + done
		if dir == pairwise.Leftwards {
			from = point - done - n
		}
		al.codes = al.AppendQuery(al.codes[:0], f, from, from+n)
		stage, open := al.pairwise.Extend(dst[len(dst):], consensus, al.codes, dir)
		if open = open && n == size; open {
			stage, _, _ = stage.Retreat(pairwise.Retrace)
		}
		r, q := stage.Counts().Span()
		if dst = dst.Concat(stage); !open || q == 0 {
			return dst
		}
		if done += q; dir == pairwise.Leftwards {
			consensus = consensus[:len(consensus)-r]
		} else {
			consensus = consensus[r:]
		}
	}
}

// appendCopies appends the parts of a path that are good enough for copies. They
// share its Cigar.
func (al *aligner) appendCopies(dst []homology.Alignment, consensus []byte, f homology.Frame, p pairwise.Path) []homology.Alignment {
	parts := slices.DeleteFunc(al.AppendParts(dst[len(dst):], f, p), func(a homology.Alignment) bool {
		return a.Score < al.minScore ||
			float64(a.Score-al.minScore) < al.nat*simplicity(consensus[a.RefStart:a.RefEnd])*float64(a.Cigar.Counts()[pairwise.Match])
	})
	return append(dst, parts...)
}

// simplicity returns by how many nats a letter is easier to guess from the one
// before than in ordinary DNA. Two stretches of mostly A and T are alike without
// being related, so a match is worth that much less there.
func simplicity(codes []byte) float64 {
	const ordinary = 1.28 // of at most ln 4
	var pairs [4][4]int
	for i := 1; i < len(codes); i++ {
		pairs[codes[i-1]&3][codes[i]&3]++
	}
	nats := 6.0 // a short sample looks this much simpler than it is
	for _, after := range pairs {
		all := float64(after[0] + after[1] + after[2] + after[3])
		for _, n := range after {
			if n > 0 {
				nats += float64(n) * math.Log(all/float64(n))
			}
		}
	}
	return max(ordinary-nats/float64(len(codes)), 0)
}

// placeOf returns where a copy lies. On a circle it may start before the origin.
func placeOf(a *homology.Alignment) assembly.Place {
	start, end := a.QueryRange()
	return assembly.Place{Record: a.QueryRecord, Start: start, End: end}
}
