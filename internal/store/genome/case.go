package genome

import "sort"

// An Interval is a half-open range of text positions.
type Interval struct{ Start, End int }

// RestoreCase gives the input's lower case, if that was kept, back to letters
// that AppendLetters gave from a start in a record.
func (g *Genome) RestoreCase(letters []byte, record, start int) {
	r := &g.Records()[record]
	for len(letters) > 0 && len(g.lowerCase) > 0 { // once for each turn of a circle
		start %= r.Length
		from, n := r.Offset+start, min(len(letters), r.Length-start)
		for _, lower := range g.lowerCase[sort.Search(len(g.lowerCase), func(i int) bool { return g.lowerCase[i].End > from }):] {
			if lower.Start >= from+n {
				break
			}
			for i := max(lower.Start-from, 0); i < min(lower.End-from, n); i++ {
				letters[i] |= 'a' - 'A'
			}
		}
		letters, start = letters[n:], start+n
	}
}
