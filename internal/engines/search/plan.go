package search

import "math"

// longestPiece bounds the cost of telling which piece a place belongs to.
const longestPiece = 256

// A plan cuts a query into pieces, each with an allowance of mismatches, so that
// the allowances plus one each add up to m+1. Every place then has a piece within
// its allowance, and belongs to the first such. Long queries get m+1 exact
// pieces; short ones get fewer and longer pieces, which have far fewer rows.
type plan struct {
	length int
	count  int
	pieces [MaxMismatches + 1]piece
}

type piece struct {
	start, end int
	allowance  int
	budget     int // mismatches from start on, when each earlier piece is over its allowance
}

func (x *Index) cheapestPlan(length int) plan {
	var best plan
	least := math.Inf(1)
	for count := min(x.Mismatches+1, length); count > 0; count-- {
		p := x.cut(length, count)
		if cost := x.cost(&p); cost < least {
			best, least = p, cost
		}
	}
	return best
}

func (x *Index) cut(length, count int) plan {
	p := plan{length: length, count: count}
	covered, budget := min(length, count*longestPiece), x.Mismatches
	for i := range count {
		allowance := budget / (count - i)
		p.pieces[i] = piece{i * covered / count, (i + 1) * covered / count, allowance, budget}
		budget -= allowance + 1
	}
	return p
}

// cost estimates the rows tried in a random text.
func (x *Index) cost(p *plan) float64 {
	const rowsPerLookup = 6
	rowsAt := func(depth int) float64 { return float64(x.rows.Len()) * float64(x.keys[depth]) / float64(x.keys[0]) }
	deepest := x.k // where backtracking stops
	for deepest > 1 && rowsAt(deepest-1) <= float64(x.limits.narrowed) {
		deepest--
	}
	total := 0.0
	for i, piece := range p.pieces[:p.count] {
		keyed := min(p.length-piece.start, deepest)
		inside := min(piece.end-piece.start, keyed)
		rows := rowsAt(keyed)
		if i == 0 && keyed == p.length {
			rows = 0 // they are counted, not tried
		}
		total += x.variants(inside, piece.allowance) * x.variants(keyed-inside, piece.budget-piece.allowance) * (rowsPerLookup + rows)
	}
	return total
}

// variants counts the strings within m substitutions of one of n letters.
func (x *Index) variants(n, m int) float64 {
	total, exactly := 1.0, 1.0
	for i := range min(m, n) {
		exactly = exactly * float64((n-i)*(x.radix-1)) / float64(i+1)
		total += exactly
	}
	return total
}
