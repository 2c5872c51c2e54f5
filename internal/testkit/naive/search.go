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
				fits = append(fits, Fit{record, start, false, forward, reverse < forward})
			}
			if reverse <= s.Mismatches {
				fits = append(fits, Fit{record, start, true, reverse, forward <= reverse})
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
		have, want := text[(start+i)%len(text)], query[i]
		if strings.IndexByte(s.Letters, have) < 0 {
			return s.Mismatches + 1
		}
		if reverse {
			have, want = "TGCA"[strings.IndexByte("ACGT", have)], query[len(query)-1-i]
		}
		if have != want && strings.IndexByte(s.Codes[want], have) < 0 {
			mismatches++
		}
	}
	return mismatches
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
