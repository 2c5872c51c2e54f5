package worker

import "github.com/suffixer/suffixer/bench/internal/inputs"

// A spelling is a genome as bytes, such that a peer's suffix array ends in
// exactly suffixer's rows. Each stretch of bases is followed by one zero byte,
// however many barriers came after it, so no peer has to sort a run of N.
//
// libsais has a mode in which zeros match nothing and sort by position. For
// the others, each zero is followed by the stretch's number, in digits that are
// smaller than any base, which breaks ties in the same way.
type spelling struct {
	text    []byte
	letters int
	starts  []int // of each stretch in text
	origins []int // and in the genome, where one barrier follows each record
}

func spell(records []inputs.Record, numbered bool) *spelling {
	s := &spelling{}
	offset := 0
	for _, r := range records {
		for at := 0; at < len(r.Letters); at++ {
			start := at
			for at < len(r.Letters) && isBase[r.Letters[at]] {
				at++
			}
			if at > start {
				s.add(r.Letters[start:at], offset+start, numbered)
			}
		}
		offset += len(r.Letters) + 1
	}
	s.text = onHugePages(s.text)
	return s
}

var isBase = [256]bool{'A': true, 'C': true, 'G': true, 'T': true}

func (s *spelling) add(stretch []byte, origin int, numbered bool) {
	number := len(s.starts)
	s.starts, s.origins = append(s.starts, len(s.text)), append(s.origins, origin)
	s.text = append(append(s.text, stretch...), 0)
	s.letters += len(stretch)
	for shift := 24; numbered && shift >= 0; shift -= 6 {
		s.text = append(s.text, byte(number>>shift&63))
	}
}

// positions turns a suffix array of s.text into the genome's, in place.
func (s *spelling) positions(sa []int32) []int32 {
	const block = 1 << 12
	holding := func(stretch, p int) int {
		for stretch+1 < len(s.starts) && s.starts[stretch+1] <= p {
			stretch++
		}
		return stretch
	}
	first := make([]int, len(s.text)/block+1)
	for i := 1; i < len(first); i++ {
		first[i] = holding(first[i-1], i*block)
	}
	sa = sa[max(len(sa)-s.letters, 0):]
	for row, p := range sa {
		stretch := holding(first[p/block], int(p))
		sa[row] += int32(s.origins[stretch] - s.starts[stretch])
	}
	return sa
}
