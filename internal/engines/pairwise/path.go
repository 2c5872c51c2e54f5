package pairwise

import "iter"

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
	from, to, score := s.best(p.Cigar)
	return p.Runs(from, to), score
}

func (s Scoring) best(c Cigar) (from, to, score int) {
	var start, sum int
	for i, op := range c {
		if sum += s.Of(op); sum <= 0 {
			start, sum = i+1, 0
		} else if sum > score {
			from, to, score = start, i+1, sum
		}
	}
	return from, to, score
}

// Moved returns p with other coordinates.
func (p Path) Moved(ref, query int) Path {
	return Path{p.RefStart + ref, p.RefEnd + ref, p.QueryStart + query, p.QueryEnd + query, p.Cigar}
}

// Steps yields each run with the letters before which it starts.
func (p Path) Steps(yield func(Step) bool) {
	step := Step{Ref: p.RefStart, Query: p.QueryStart}
	for _, step.Op = range p.Cigar {
		if !yield(step) {
			return
		}
		r, q := step.Span()
		step.Ref, step.Query = step.Ref+r, step.Query+q
	}
}

// A Step is a run at its place in a Path.
type Step struct {
	Op
	Ref, Query int
}

// Divide yields copies of the parts of p that decide keeps. It is shown what is
// left of each run, and says for how many columns its choice holds. To drop no
// columns is to start a new part.
func (p Path) Divide(decide func(Step) (columns int, keep bool)) iter.Seq[Path] {
	return func(yield func(Path) bool) {
		var part Path
		for step := range p.Steps {
			for step.Len() > 0 {
				n, keep := decide(step)
				n = min(n, step.Len())
				r, q := newOp(step.Kind(), n).Span()
				switch {
				case keep && part.Cigar == nil:
					part.RefStart, part.QueryStart = step.Ref, step.Query
					fallthrough
				case keep:
					part.RefEnd, part.QueryEnd, part.Cigar = step.Ref+r, step.Query+q, part.Cigar.Append(step.Kind(), n)
				case part.Cigar != nil:
					if !yield(part) {
						return
					}
					part.Cigar = nil
				}
				step = Step{newOp(step.Kind(), step.Len()-n), step.Ref + r, step.Query + q}
			}
		}
		if part.Cigar != nil {
			yield(part)
		}
	}
}

// While returns a copy of p's columns for as long as room allows them. It is
// shown each run, and says how many more columns may follow.
func (p Path) While(room func(Step) int) Path {
	var c Cigar
	for step := range p.Steps {
		n := min(room(step), step.Len())
		if c = c.Append(step.Kind(), n); n < step.Len() {
			break
		}
	}
	return NewPath(p.RefStart, p.QueryStart, c)
}

// Room returns how many columns of the run's kind fit before both letters.
func (s Step) Room(ref, query int) int {
	switch s.Kind() {
	case Insertion:
		return query - s.Query
	case Deletion:
		return ref - s.Ref
	default:
		return min(ref-s.Ref, query-s.Query)
	}
}

// Shared returns the first and the last letter of the reference that both paths
// match with the same letter of the query.
func Shared(a, b Path) (first, last int, ok bool) {
	other, rest := Step{Ref: b.RefStart, Query: b.QueryStart}, b.Cigar
	for step := range a.Steps {
		for step.Kind() == Match && len(rest) > 0 {
			other.Op = rest[0]
			r, q := other.Span()
			from, to := max(step.Ref, other.Ref), min(step.Ref+step.Len(), other.Ref+r)
			if other.Kind() == Match && from < to && step.Query-step.Ref == other.Query-other.Ref {
				if last = to - 1; !ok {
					first, ok = from, true
				}
			}
			if other.Ref+r > step.Ref+step.Len() {
				break
			}
			other.Ref, other.Query, rest = other.Ref+r, other.Query+q, rest[1:]
		}
	}
	return first, last, ok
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
