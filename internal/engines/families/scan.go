package families

import (
	"context"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// The table of a library's seeds is small, so a scan can use lighter seeds than
// the genome's table has, at every position. That is what finds the oldest copies.
const (
	scanBlock = 1 << 18 // a thread's task; fixed, so that the answer does not depend on the threads
	scanStep  = 1 << 12 // letters whose anchors are chained together
	// A letter starts no alignment once this many cover it. The best chains go first.
	mostRivals = 3
	// An anchor this few diagonals from an alignment would only lead back to it.
	nearDiagonals = 48
	// One copy may hold a stretch of up to widestBridge letters that differs from the
	// consensus, such as the spacer of an rRNA operon, and is up to widestGap letters
	// longer or shorter. A longer insertion may be another element.
	widestBridge, widestGap = 250, 100
)

// blocks returns the whole genome as tasks for a scan. They overlap, so that the
// alignments on both sides of a bridge are found together.
func (s *search) blocks() (blocks []span) {
	for from, size := 0, s.genome.Text.Len(); from < size; from += scanBlock {
		blocks = append(blocks, span{from, min(from+scanBlock+3*widestBridge, size)})
	}
	return blocks
}

// scan returns the copies of each record of a library: the best of those that are
// known and those that have a seed in some spans of the genome. No two overlap.
func (s *search) scan(ctx context.Context, l *library, spans []span, known []homology.Alignment) ([][]homology.Alignment, error) {
	scanners := l.newScanners(s.job, s.genome, s.MinIdentity)
	found := make([][]homology.Alignment, len(spans)+1)
	found[len(spans)] = known
	err := run.Ordered(ctx, len(scanners), len(spans), len(spans), func(worker, i int) (err error) {
		found[i], err = scanners[worker].scan(ctx, spans[i], l.Text.Len())
		if bytes := bytesOf(found[i]); err == nil && known == nil {
			err = s.job.Memory.Take(bytes, "the copies")
		}
		return err
	}, func(i int) error {
		if known == nil {
			s.job.Progress.Report("finding copies", i+1, len(spans))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return scanners[0].resolve(ctx, s.job.Memory, slices.Concat(found...))
}

// bytesOf returns the memory that copies take until they are resolved and returned.
func bytesOf(copies []homology.Alignment) (bytes int64) {
	for i := range copies {
		bytes += int64(3*unsafe.Sizeof(copies[i])) + 4*int64(len(copies[i].Cigar))
	}
	return bytes
}

// A scanner finds the alignments of a library, for one goroutine.
type scanner struct {
	aligner
	library *library
	seeder  *homology.Seeder
	rivals  []rival        // that may cover the present step
	cigars  pairwise.Cigar // their memory
	pieces  []homology.Alignment
}

// A rival is an alignment that has been computed.
type rival struct {
	homology.Alignment
	start, end int // on the forward strand
	merit      int // 0 unless it is a copy from end to end
}

func (l *library) newScanners(job run.Job, query *assembly.Assembly, identity float64) []*scanner {
	scanners := make([]*scanner, job.Workers())
	for i := range scanners {
		scanners[i] = &scanner{aligner: newAligner(query, l.index, identity, chanceCopies), library: l, seeder: l.index.NewSeeder()}
	}
	return scanners
}

// scan returns the copies that have a seed in a span of the query and before a
// position of the library. They may overlap, but few lie inside a better one.
func (s *scanner) scan(ctx context.Context, in span, libraryEnd int) (copies []homology.Alignment, err error) {
	s.rivals, s.cigars = s.rivals[:0], s.cigars[:0]
	region := homology.Region{To: libraryEnd, Skip: s.library.claims.claimed, MostPlaces: 8 * libraryCopies}
	for at := in.start; at < in.end && ctx.Err() == nil; at += scanStep {
		record, start := s.Query.Locate(at)
		s.rivals = slices.DeleteFunc(s.rivals, func(r rival) bool { return r.QueryRecord < record || r.end+4*widestBridge < start })
		chains, err := s.seeder.Chains(s.Query, at, min(at+scanStep, in.end), region)
		if err != nil {
			return nil, err
		}
		for chain := range chains {
			for _, anchor := range chain {
				f, point := locate(s.Query, anchor.Query)
				var column int
				f.RefRecord, column = s.library.Locate(anchor.Ref)
				if s.library.dropped[f.RefRecord] || !s.worthAligning(f, column, point) {
					continue
				}
				a := s.through(s.library.consensus(f.RefRecord), column, f, point)
				if a.Score >= s.minScore {
					copies = s.keep(copies, a)
				}
			}
		}
	}
	return copies, ctx.Err()
}

func (s *scanner) worthAligning(f homology.Frame, column, point int) bool {
	at, rivals := max(point, -point), 0
	for i := range s.rivals {
		r := &s.rivals[i]
		if at < r.start || at > r.end || r.QueryRecord != f.QueryRecord {
			continue
		}
		if rivals++; rivals == mostRivals {
			return false
		}
		first, last := r.RefStart-r.QueryStart, r.RefEnd-r.QueryEnd
		if r.Frame == f && min(first, last)-nearDiagonals <= column-point && column-point <= max(first, last)+nearDiagonals {
			return false
		}
	}
	return true
}

// keep notes an alignment as a rival, and appends its copies.
func (s *scanner) keep(dst []homology.Alignment, a homology.Alignment) []homology.Alignment {
	s.cigars = append(s.cigars, a.Cigar...)
	a.Cigar = s.cigars[len(s.cigars)-len(a.Cigar):]
	s.rivals = slices.DeleteFunc(s.rivals, func(r rival) (joined bool) {
		if r.Frame == a.Frame {
			a, joined = s.bridge(a, r.Alignment)
		}
		return joined
	})
	r, merit := rival{Alignment: a}, s.merit(&a)
	r.start, r.end = a.QueryRange()
	if !slices.ContainsFunc(s.rivals, func(other rival) bool {
		return other.merit >= merit && other.QueryRecord == r.QueryRecord && other.start <= r.start && r.end <= other.end
	}) {
		for _, piece := range s.copiesIn(a.Frame, a.Path) {
			if len(piece.Cigar) == len(a.Cigar) {
				r.merit = merit
			}
			piece.Cigar = slices.Clone(piece.Cigar)
			dst = append(dst, piece)
		}
	}
	s.rivals = append(s.rivals, r)
	return dst
}

// bridge joins two alignments of one frame, if one follows the other closely and
// together they score more than either. If not, it returns the first.
func (s *scanner) bridge(a, b homology.Alignment) (homology.Alignment, bool) {
	x, y := a.Path, b.Path
	if x.QueryStart > y.QueryStart {
		x, y = y, x
	}
	ref, query := y.RefStart-x.RefEnd, y.QueryStart-x.QueryEnd
	record := &s.Query.Records[a.QueryRecord]
	if min(ref, query) > widestBridge || distance(ref, query) > widestGap || y.QueryEnd-x.QueryStart > record.Length ||
		x.RefStart >= y.RefStart || x.QueryStart == y.QueryStart || x.RefEnd >= y.RefEnd || x.QueryEnd >= y.QueryEnd {
		return a, false
	}
	joined, ok := s.seeder.Join(a.Frame, x, y)
	if score := s.Scoring.Score(joined.Cigar); ok && score > max(a.Score, b.Score) {
		return homology.Alignment{Frame: a.Frame, Path: joined, Score: score}, true
	}
	return a, false
}

// merit is a score, raised by up to 4 % as the alignment covers its consensus. So a
// lone copy of an element goes to its own family, not to a longer one that holds it.
func (s *scanner) merit(a *homology.Alignment) int {
	return a.Score + a.Score*(a.RefEnd-a.RefStart)/(25*s.library.Records[a.RefRecord].Length)
}

// copiesIn returns the copies in a path, with their merits for scores. They are
// valid until the next call.
func (s *scanner) copiesIn(f homology.Frame, p pairwise.Path) []homology.Alignment {
	s.pieces = slices.DeleteFunc(s.appendCopies(s.pieces[:0], s.library.consensus(f.RefRecord), f, p), func(a homology.Alignment) bool {
		inArrays := s.library.claims.inArrays(assembly.Place{Record: a.RefRecord, Start: a.RefStart, End: a.RefEnd})
		return inArrays > 0 && a.RefEnd-a.RefStart-inArrays < 2*shortestCopy
	})
	for i := range s.pieces {
		s.pieces[i].Score = s.merit(&s.pieces[i])
	}
	return s.pieces
}
