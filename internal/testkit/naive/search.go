package naive

import (
	"math/rand/v2"
	"strings"
)

// A Fit is one strand of a query at one start.
type Fit struct {
	Record, Start int
	Reverse       bool
	Mismatches    int
	Offset        int  // letters of the strand before those that fit
	Shadowed      bool // the other strand fits better, or as well and is the forward one
}

// A Search defines where upper-case queries fit upper-case records.
type Search struct {
	Records     []string
	Circular    []bool // for each record
	Letters     string // all else is a barrier
	Codes       map[byte]string
	Mismatches  int
	ForwardOnly bool
	PAM5, PAM   int // letters at a query's start and end that must match
}

// BaseCodes are the IUPAC codes of DNA.
var BaseCodes = map[byte]string{
	'R': "AG", 'Y': "CT", 'S': "CG", 'W': "AT", 'K': "GT", 'M': "AC",
	'B': "CGT", 'D': "AGT", 'H': "ACT", 'V': "ACG", 'N': "ACGT",
}

// Fits tries every start, and returns the fits in genome order, forward first.
func (s Search) Fits(query string) (fits []Fit) {
	for record := range s.Records {
		for start := range len(s.Records[record]) {
			forward, reverse := s.count(query, record, start, false), s.Mismatches+1
			if !s.ForwardOnly {
				reverse = s.count(query, record, start, true)
			}
			if forward <= s.Mismatches {
				fits = append(fits, Fit{record, start, false, forward, 0, reverse < forward})
			}
			if reverse <= s.Mismatches {
				fits = append(fits, Fit{record, start, true, reverse, 0, forward <= reverse})
			}
		}
	}
	return fits
}

func (s Search) count(query string, record, start int, reverse bool) (mismatches int) {
	text := s.Records[record]
	if query == "" || start+len(query) > len(text) && !s.Circular[record] {
		return s.Mismatches + 1
	}
	for i := 0; i < len(query) && mismatches <= s.Mismatches; i++ {
		have, at := text[(start+i)%len(text)], i
		if strings.IndexByte(s.Letters, have) < 0 {
			return s.Mismatches + 1
		}
		if reverse {
			have, at = "TGCA"[strings.IndexByte("ACGT", have)], len(query)-1-i
		}
		if want := query[at]; have != want && strings.IndexByte(s.Codes[want], have) < 0 {
			if mismatches++; at < s.PAM5 || at >= len(query)-s.PAM {
				return s.Mismatches + 1
			}
		}
	}
	return mismatches
}

// LongestFits returns the places of a read's longest exact matches, if they have
// at least so many letters, and their length. Of several matches at one place it
// takes the forward one, and then the leftmost.
func (s Search) LongestFits(read string, least int) (fits []Fit, length int) {
	strands := []string{read, ReverseComplement(read)}
	if s.ForwardOnly {
		strands = strands[:1]
	}
	length = least
	for record, text := range s.Records {
		for start := range len(text) {
			taken := false
			for side, strand := range strands {
				for offset := range len(strand) {
					n := 0
					for offset+n < len(strand) && (start+n < len(text) || s.Circular[record]) &&
						strand[offset+n] == text[(start+n)%len(text)] && strings.IndexByte(s.Letters, strand[offset+n]) >= 0 {
						n++
					}
					if n > length {
						fits, length, taken = nil, n, false
					}
					if n == length && !taken {
						fits, taken = append(fits, Fit{Record: record, Start: start, Reverse: side == 1, Offset: offset}), true
					}
				}
			}
		}
	}
	return fits, length
}

// RandomQuery reads n letters around a record, if it has any, and puts one of
// others at up to changes positions. Barriers become the first of others.
func (s Search) RandomQuery(random *rand.Rand, record, start, n, changes int, others string) string {
	text := s.Records[record]
	if text == "" {
		text = s.Letters
	}
	query := make([]byte, n)
	for i := range query {
		if query[i] = text[(start+i)%len(text)]; strings.IndexByte(s.Letters, query[i]) < 0 {
			query[i] = others[0]
		}
	}
	for range random.IntN(changes+1) * min(n, 1) {
		query[random.IntN(n)] = others[random.IntN(len(others))]
	}
	return string(query)
}
