package naive

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/suffixer/suffixer/internal/store/genome"
)

// Diverge returns a copy of dna whose alignment to it has about the given
// identity, in percent. One edit in ten is an insertion or a deletion, of two
// letters on average.
func Diverge(random *rand.Rand, dna string, identity float64) string {
	// An edit makes 1.1 columns that differ, and 0.05 of them insert letters.
	lost := 1 - identity/100
	rate := lost / (1.1 - 0.1*lost)
	var copied []byte
	for i := 0; i < len(dna); {
		switch {
		case random.Float64() >= rate:
			copied = append(copied, dna[i])
			i++
		case random.IntN(10) > 0:
			copied = append(copied, OtherBase(random, dna[i]))
			i++
		case random.IntN(2) == 0:
			copied = append(copied, PlainDNA(random, 1+random.IntN(3))...)
		default:
			i += 1 + random.IntN(3)
		}
	}
	return string(copied)
}

// OtherBase returns a base that differs from the given one.
func OtherBase(random *rand.Rand, base byte) byte {
	return "ACGT"[(strings.IndexByte("ACGT", base)+1+random.IntN(3))%4]
}

// Replay checks that a CIGAR of =, X, I and D aligns all of ref with all of
// query, and counts its columns of each kind, keyed by those letters.
func Replay(cigar, ref, query string) (map[byte]int, error) {
	counts := map[byte]int{}
	i, j, n := 0, 0, 0
	for _, op := range []byte(cigar) {
		if '0' <= op && op <= '9' {
			n = 10*n + int(op-'0')
			continue
		}
		if n == 0 || !strings.Contains("=XID", string(op)) {
			return nil, fmt.Errorf("the CIGAR holds %d%c", n, op)
		}
		for counts[op] += n; n > 0; n-- {
			if op != 'I' {
				i++
			}
			if op != 'D' {
				j++
			}
			if i > len(ref) || j > len(query) {
				return nil, fmt.Errorf("the CIGAR runs past %d and %d letters", len(ref), len(query))
			}
			if (op == '=' || op == 'X') && (ref[i-1] == query[j-1] && ref[i-1] != 'N') != (op == '=') {
				return nil, fmt.Errorf("%c pairs %c at %d with %c at %d", op, ref[i-1], i-1, query[j-1], j-1)
			}
		}
	}
	if i != len(ref) || j != len(query) {
		return nil, fmt.Errorf("the CIGAR takes %d and %d letters of %d and %d", i, j, len(ref), len(query))
	}
	return counts, nil
}

// BestAlignment returns the highest score of any alignment of a stretch of a
// with a stretch of b, by Gotoh's recurrence over the whole matrix. Unless it is
// local, both stretches start at 0. A gap of n letters costs open + n*extend.
func BestAlignment(a, b string, local bool, match, mismatch, open, extend int) (best int) {
	const never = -1 << 30
	above, row, down := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j], down[j] = never, never
	}
	for i := range len(a) + 1 {
		above, row = row, above
		across := never
		for j := range row {
			down[j] = max(down[j], above[j]-open) - extend
			row[j] = down[j]
			if j > 0 {
				across = max(across, row[j-1]-open) - extend
				pair := -mismatch
				if i > 0 && a[i-1] == b[j-1] && b[j-1] != 'N' {
					pair = match
				}
				row[j] = max(row[j], across, above[j-1]+pair)
			}
			if local || i+j == 0 {
				row[j] = max(row[j], 0)
			}
			best = max(best, row[j])
		}
	}
	return best
}

// A Row is an alignment as a table gives it.
type Row struct {
	First, Second            genome.Place
	Inverted                 bool
	Length, Mismatches, Gaps int
	Cigar                    string
}

// Spell returns the letters of a place, which on a circle may cross the origin.
func Spell(molecules []Molecule, p genome.Place) (string, error) {
	m := molecules[p.Record]
	if n := len(m.Letters); p.Start < 0 || p.Start >= n || p.End <= p.Start || p.End > n && (!m.Circular || p.End > p.Start+n) {
		return "", fmt.Errorf("%v is no place in a record of %d letters", p, n)
	}
	if p.End <= len(m.Letters) {
		return m.Letters[p.Start:p.End], nil
	}
	return m.Letters[p.Start:] + m.Letters[:p.End-len(m.Letters)], nil
}

// Check returns an error unless the row is true, starts and ends with equal
// letters, and has the identity and the length.
func (r Row) Check(first, second []Molecule, identity float64, minLength int) error {
	a, errFirst := Spell(first, r.First)
	b, errSecond := Spell(second, r.Second)
	if r.Inverted {
		b = ReverseComplement(b)
	}
	n, err := Replay(r.Cigar, a, b)
	ops := strings.TrimLeft(r.Cigar, "0123456789")
	switch err := cmp.Or(errFirst, errSecond, err); {
	case err != nil:
		return fmt.Errorf("%v: %w", r, err)
	case r.Mismatches != n['X'] || r.Gaps != n['I']+n['D'] || r.Length != n['=']+r.Mismatches+r.Gaps:
		return fmt.Errorf("%v: its columns are %v", r, n)
	case ops[0] != '=' || ops[len(ops)-1] != '=':
		return fmt.Errorf("%v does not start and end with equal letters", r)
	case 100*float64(n['=']) < identity*float64(r.Length) || r.Length < minLength:
		return fmt.Errorf("%v is under %g %% or %d columns", r, identity, minLength)
	}
	return nil
}

// Rearranged returns records made of pieces of the given ones: diverged, turned,
// doubled, with fresh letters and runs of N between them. Some are circles if
// any of the given ones is.
func Rearranged(random *rand.Rand, molecules []Molecule, records int) []Molecule {
	made := make([]Molecule, records)
	for i := range made {
		for range 1 + random.IntN(6) {
			from := molecules[random.IntN(len(molecules))]
			start := random.IntN(len(from.Letters) + 1)
			piece := (from.Letters[start:] + from.Letters[:start])[:min(random.IntN(2*len(from.Letters)+1), len(from.Letters))]
			if piece = Diverge(random, piece, []float64{100, 99, 90, 75}[random.IntN(4)]); random.IntN(3) == 0 {
				piece = ReverseComplement(piece)
			}
			made[i].Letters += piece + []string{"", "", PlainDNA(random, random.IntN(200)), strings.Repeat("N", random.IntN(80))}[random.IntN(4)]
			made[i].Circular = from.Circular && random.IntN(2) == 0
		}
	}
	return made
}
