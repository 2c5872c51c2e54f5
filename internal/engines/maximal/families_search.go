package maximal

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A family is a node whose rows do not all have the same letter before them (a
// maximal repeat: Gusfield, 1997). With both strands sorted, it shows twice, as
// a sequence and as its reverse complement, and one of the two is taken. A
// palindrome shows once, with two rows for each place.

// familyRows are a family's range in the kept rows.
type familyRows struct {
	from, to       int
	length, copies int
	first          int // position in the genome, once the families are ordered
}

type familySearch struct {
	job     run.Job
	genome  *genome.Genome
	opts    FamilyOptions
	walk    Walk
	arms    *strands.Arms
	lengths *histogram // of copies or, under a top, of families
	found   *run.Spool[familyRows]
	loaded  bool // the rows and the families are in memory
	err     error

	// Circles that match for ever have no node of their own.
	endless         map[int]int // a family's length, by a start of it
	shortestEndless int
	taken           map[[2]int]bool // first row and length of nodes that may spell one
}

const holdingFamilies = "holding the families"

// find walks the genome. Unless inMemory is set, it may leave the rows and the
// families in their scratch files.
func (s *familySearch) find(ctx context.Context, inMemory bool) error {
	layout := strands.Options{Opposite: packed.ReverseComplement, MinLength: s.lengths.floor}
	if s.opts.ForwardOnly {
		layout.Opposite = packed.Forward
	}
	text, err := genome.Strands(ctx, s.job, layout, s.genome)
	if err != nil {
		return err
	}
	s.walk = Walk{Text: text, Floor: s.lengths.floor, SecondFrom: text.OppositeFrom(), SecondTo: text.Packed().Len(), Visit: s.visit}
	if !s.opts.ForwardOnly {
		if s.arms, err = text.Arms(ctx); err != nil {
			return err
		}
	}
	s.expectEndless()
	s.found = run.NewSpool[familyRows](s.job, holdingFamilies)
	if err := s.walk.Run(ctx, s.job); err != nil {
		s.found.Close()
		return err
	}
	// A top and endless families are chosen in memory.
	if s.err == nil && (s.opts.Top > 0 || len(s.endless) > 0 || !s.lengths.tooMany() && (inMemory || s.job.Memory.Left() >= 2*s.loadBytes())) {
		s.load()
	}
	if s.err == nil && s.opts.Top == 0 {
		s.err = s.lengths.refusal()
	}
	if s.err != nil || s.loaded {
		s.close()
	}
	return s.err
}

func (s *familySearch) close() {
	s.walk.Rows.Close()
	s.found.Close()
}

func (s *familySearch) loadBytes() int64 { return s.walk.Rows.LoadBytes() + s.found.LoadBytes() }

// load brings the rows and the families back from their spools.
func (s *familySearch) load() {
	if s.loaded, s.err = true, s.job.Memory.Take(s.loadBytes(), holdingFamilies); s.err == nil {
		s.err = s.walk.Rows.Load()
	}
	if s.err == nil {
		s.addEndless()
	}
	if s.err == nil {
		s.err = s.found.Load()
	}
}

func (s *familySearch) visit(n *Node) int {
	if n.Depth >= s.shortestEndless {
		s.walk.Keep()
	}
	rows, commonest := 0, 0
	for _, c := range n.Classes {
		if rows += n.Count[c]; c.Letter() != Barrier {
			commonest = max(commonest, n.Count[c.Letter()]+n.Count[c|Second])
		}
	}
	if commonest == rows || rows < s.opts.MinCopies {
		return 0
	}
	copies, side := rows, s.compareStrands(n.Pos, n.Depth)
	if side == 0 {
		// A place has two rows. If all rows but one follow the same letter, any
		// two places can grow together, on one strand or the other.
		if copies /= 2; commonest >= rows-1 {
			return 0
		}
	}
	if copies < s.opts.MinCopies || s.opts.Supermaximal && (commonest > 2 || !s.insideNoOther(n)) {
		return 0
	}
	if n.Depth >= s.shortestEndless {
		s.taken[[2]int{n.From, n.Depth}] = true
	}
	if side <= 0 {
		s.add(familyRows{from: n.From, to: n.To, length: n.Depth, copies: copies})
	}
	return 0
}

func (s *familySearch) add(f familyRows) {
	if s.opts.Top > 0 {
		s.lengths.add(f.length, 1)
		s.walk.Floor = s.lengths.floor
	} else if s.lengths.add(f.length, f.copies); s.lengths.tooMany() {
		if s.found.Reset(); !s.opts.Supermaximal && len(s.endless) == 0 {
			s.walk.Forget()
		}
		return
	}
	if s.err == nil {
		s.err = s.found.Append(f)
		s.walk.Keep()
	}
}

// compareStrands is 0 for a palindrome, and otherwise negative for just one of
// a sequence and its reverse complement. It never reads the whole sequence.
func (s *familySearch) compareStrands(pos, length int) int {
	if s.opts.ForwardOnly {
		return -1
	}
	text := s.walk.Text.Packed()
	n := min(length, text.WordLetters())
	head, otherHead := text.Kmer(pos, n), kmer.ReverseComplement(text.Kmer(pos+length-n, n), n)
	if head != otherHead || n == length {
		return int(head) - int(otherHead)
	}
	centre := pos + length/2
	if length%2 == 1 {
		return int(text.At(centre)) - int(text.At(centre)^3)
	}
	piece := s.walk.Text.PieceAt(pos)
	arm, opposite := s.arms.At(piece, centre-s.walk.Text.Pieces()[piece].Pos)
	if arm >= length/2 {
		return 0
	}
	return int(text.At(centre+arm)) - int(text.At(opposite+arm))
}

// insideNoOther reports whether no two rows of a node, of which at most two
// follow the same letter, grow together into a longer family. Of any three rows
// that can grow together, two are on one strand and do.
func (s *familySearch) insideNoOther(n *Node) bool {
	rows := s.walk.RowsOf(n)
	var after [Barrier]int // a row's position, plus 1
	for i, row := range rows {
		if i > 0 && row.LCP() > n.Depth {
			if i > 1 && rows[i-1].LCP() > n.Depth || !s.mirrored(rows[i-1].Pos, row.Pos, n.Depth) {
				return false
			}
		}
		if letter := row.Class().Letter(); letter != Barrier {
			if after[letter] > 0 && !s.mirrored(after[letter]-1, row.Pos, n.Depth) {
				return false
			}
			after[letter] = row.Pos + 1
		}
	}
	return true
}

// mirrored reports whether two rows face each other in one palindrome. They
// grow into its pair with itself, which is no family.
func (s *familySearch) mirrored(a, b, length int) bool {
	text := s.walk.Text
	piece, other := text.PieceAt(a), text.PieceAt(b)
	if s.opts.ForwardOnly || other != text.OtherStrand(piece) {
		return false
	}
	p := &text.Pieces()[piece]
	offset := a - p.Pos
	apart := p.Starts - (b - text.Pieces()[other].Pos) - length - offset
	spans := func(apart int) bool {
		if (apart+length)%2 != 0 {
			return false
		}
		arm, _ := s.arms.At(piece, offset+(apart+length)/2)
		return 2*arm >= max(apart, -apart)+length
	}
	if !p.Circle {
		return spans(apart)
	}
	apart %= p.Starts
	return spans(apart) || spans(apart+p.Starts) || spans(apart-p.Starts)
}

// expectEndless notes where each endless family starts. Of a group and its
// reverse complement, it takes the one that the earliest circle spells.
func (s *familySearch) expectEndless() {
	s.endless, s.shortestEndless, s.taken = map[int]int{}, math.MaxInt, map[[2]int]bool{}
	pieces := s.walk.Text.Pieces()
	for _, circles := range s.walk.Text.EndlessGroups() {
		first, earliest, length := &pieces[circles[0]], math.MaxInt, s.walk.Text.Longest(circles)
		for _, circle := range circles {
			earliest = min(earliest, pieces[circle].Record)
		}
		if !first.Opposite && first.Record == earliest && length >= s.lengths.floor {
			s.endless[first.Pos], s.shortestEndless = length, min(s.shortestEndless, length)
		}
	}
}

// addEndless finds the rows of each endless family around that of its start.
func (s *familySearch) addEndless() {
	if len(s.endless) == 0 {
		return
	}
	rows := s.walk.Rows.Items
	for i, row := range rows {
		length, ok := s.endless[row.Pos]
		if !ok {
			continue
		}
		f := familyRows{from: i, to: i + 1, length: length}
		for rows[f.from].LCP() >= length {
			f.from--
		}
		for f.to < len(rows) && rows[f.to].LCP() >= length {
			f.to++
		}
		if f.copies = len(s.places(nil, rows[f.from:f.to], length)); f.copies >= s.opts.MinCopies && !s.taken[[2]int{f.from, length}] {
			s.add(f)
		}
	}
}
