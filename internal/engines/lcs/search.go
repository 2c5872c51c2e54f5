package lcs

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A search judges the rows of one sequence at a time, and keeps those wanted.
type search struct {
	Options
	text     *genome.View
	byRecord bool
	job      run.Job
	floor    int // the least length; it rises if only the longest are wanted

	members []member
	present []int // the members of the sequence being judged

	found  *run.Spool[sequence]
	starts *run.Spool[int] // in text, one for each holder of each sequence
}

type row struct{ pos, member int }

// A member is what is known of one while a sequence is judged.
type member struct {
	before uint32 // a bit for each letter that precedes one of its rows
	holds  bool
	first  int // its first place, as a position of its genome
	pos    int // a row at that place, forward if there is one
}

type sequence struct {
	length        int
	member, first int // of its first place
	from, to      int // in starts
}

const listing = "listing the shared sequences"

func (s *search) memberAt(pos int) int {
	piece := &s.text.Pieces()[s.text.PieceAt(pos)]
	if s.byRecord {
		return piece.Record
	}
	return piece.Genome
}

// growsLeft reports whether one letter precedes rows of a quorum of members.
func (s *search) growsLeft(group []row) (grows bool) {
	var holders [32]int
	text := s.text.Packed()
	for i := 0; i < len(group) && !grows; i++ {
		r := group[i]
		if r.pos == 0 || text.Barrier(r.pos-1) {
			continue
		}
		letter := text.At(r.pos-1) & 31
		if m := &s.members[r.member]; m.before>>letter&1 == 0 {
			m.before |= 1 << letter
			holders[letter]++
			grows = holders[letter] >= s.MinMembers
		}
	}
	for _, r := range group {
		s.members[r.member].before = 0
	}
	return grows
}

// judge keeps the sequence that the rows start with, if it is wanted. Each is
// met on both strands, and kept where its first place is forward.
func (s *search) judge(group []row, length int) error {
	unique := s.findFirstPlaces(group, length)
	if len(s.present) < s.MinMembers || s.Unique && !unique {
		return nil
	}
	slices.Sort(s.present)
	leader := &s.members[s.present[0]]
	if leader.pos >= s.text.OppositeFrom() {
		return nil
	}
	if s.MinLength == 0 && length > s.floor {
		s.floor = length
		s.found.Reset()
		s.starts.Reset()
	}
	from := s.starts.Len()
	if err := s.starts.Grow(len(s.present), from); err != nil {
		return err
	}
	for _, i := range s.present {
		s.starts.Items = append(s.starts.Items, s.members[i].pos)
	}
	return s.found.Append(sequence{length, s.present[0], leader.first, from, s.starts.Len()})
}

// findFirstPlaces fills present and its members, and reports whether each has
// one place. A palindrome has two rows for a place.
func (s *search) findFirstPlaces(group []row, length int) (unique bool) {
	for _, i := range s.present {
		s.members[i].holds = false
	}
	s.present, unique = s.present[:0], true
	for _, r := range group {
		m, place := &s.members[r.member], s.text.Source(r.pos, length)
		switch {
		case !m.holds:
			s.present = append(s.present, r.member)
			m.holds, m.first, m.pos = true, place, r.pos
		case place == m.first:
			m.pos = min(m.pos, r.pos)
		case place < m.first:
			m.first, m.pos, unique = place, r.pos, false
		default:
			unique = false
		}
	}
	return unique
}

// judgeEndless takes the circles that match for ever, which the walk passes over
// since they always grow. Their sequence starts at the origin of the first, and
// has the length of the longest.
func (s *search) judgeEndless(ctx context.Context) (err error) {
	pieces := s.text.Pieces()
	var group []row
	for _, circles := range s.text.EndlessGroups() {
		first, length := &pieces[circles[0]], s.text.Longest(circles)
		if length < s.floor {
			continue
		}
		period := s.text.Packed().Root(first.Pos, first.Starts)
		group = group[:0]
		for _, i := range circles {
			circle := &pieces[i]
			if group, err = run.Grow(s.job.Memory, group, circle.Starts/period, listing); err != nil {
				return err
			}
			for _, pos := range s.text.Rotations(circles[0], i) {
				for pos = circle.Pos + (pos-circle.Pos)%period; pos < circle.Pos+circle.Starts; pos += period {
					group = append(group, row{pos, s.memberAt(pos)})
				}
				break
			}
		}
		if err := s.judge(group, length); err != nil {
			return err
		}
	}
	return ctx.Err()
}
