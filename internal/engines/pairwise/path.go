package pairwise

// A Path is an alignment with the letters that it covers, 0-based and half-open.
type Path struct {
	RefStart, RefEnd     int
	QueryStart, QueryEnd int
	Cigar                Cigar
}

// NewPath returns the path that follows c from the given starts.
func NewPath(ref, query int, c Cigar) Path {
	r, q := c.Counts().Span()
	return Path{ref, ref + r, query, query + q, c}
}

// Runs returns the part of p from run i up to run j. It shares p's Cigar.
func (p Path) Runs(i, j int) Path {
	r, q := p.Cigar[:i].Counts().Span()
	return NewPath(p.RefStart+r, p.QueryStart+q, p.Cigar[i:j:j])
}

// Best returns the part of p with the highest score, which starts and ends with
// equal letters or is empty. It shares p's Cigar.
func (s Scoring) Best(p Path) (part Path, score int) {
	var from, to, start, sum int
	for i, op := range p.Cigar {
		if sum += s.Of(op); sum <= 0 {
			start, sum = i+1, 0
		} else if sum > score {
			from, to, score = start, i+1, sum
		}
	}
	return p.Runs(from, to), score
}

// LeftAlign appends to dst the columns of c, which aligns ref and query from
// their starts, with each gap moved left as far as equal letters let it: the
// usual place for a gap in a repeat. The first column stays where it is.
func LeftAlign(dst, c Cigar, ref, query []byte) Cigar {
	i, j, first := 0, 0, len(dst)
	for _, op := range c {
		n, moved := op.Len(), 0
		if last := len(dst) - 1; op.Kind() >= Insertion && last >= first && dst[last].Kind() == Match {
			letters, at := ref, i
			if op.Kind() == Insertion {
				letters, at = query, j
			}
			room := dst[last].Len()
			if last == first {
				room--
			}
			for moved < room && letters[at-moved-1] == letters[at+n-moved-1] {
				moved++
			}
			dst = dst[:last].Append(Match, dst[last].Len()-moved)
		}
		dst = dst.Append(op.Kind(), n).Append(Match, moved)
		r, q := op.Span()
		i, j = i+r, j+q
	}
	return dst
}
