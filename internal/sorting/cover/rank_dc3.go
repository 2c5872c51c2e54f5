package cover

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/sorting/classic"
)

// DC3 takes over when at most one sample in recursionShare is tied.
const recursionShare = 256

// RankingBytes bounds the memory that Finish takes for n samples, beside the scratch
// space of its threads.
func RankingBytes(n int) int { return 2 * n / recursionShare * (4*(classic.DC3Words+2) + 16) }

// recurse breaks the ties that are left with DC3. No comparison goes past a
// unique name, so the shorter text keeps only the first after each tied one.
func (s Ranking) recurse(ctx context.Context, spans []span) error {
	step := uint64(s.Step)
	var kept []uint64 // residue, then sample number: the order of the shorter text
	for _, in := range spans {
		for start, end := range s.ties(in) {
			for _, row := range s.Rows[start:end] {
				number := row & NumberMask
				kept = append(kept, number%step<<32|number, number%step<<32|(number+step))
			}
		}
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)

	byName := make([]uint64, len(kept))
	for i, k := range kept {
		byName[i] = uint64(s.Ranks[k&NumberMask])<<32 | uint64(i)
	}
	slices.Sort(byName)
	text, order := make([]int32, len(kept)+classic.DC3Padding), make([]int32, len(kept))
	var letter int32
	for i, named := range byName {
		if i == 0 || named>>32 != byName[i-1]>>32 {
			letter++
		}
		text[uint32(named)] = letter
	}
	if err := classic.DC3(ctx, text, order, int(letter)); err != nil {
		return err
	}
	var rank uint32
	for i, at := range order {
		number := kept[at] & NumberMask
		if rank++; i == 0 || text[at] != text[order[i-1]] {
			rank = s.Ranks[number]
		}
		s.Ranks[number], s.Rows[rank] = rank, number
	}
	return nil
}
