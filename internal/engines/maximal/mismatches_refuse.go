package maximal

// Pairs with mismatches cannot be counted without being found. This file refuses,
// before the search, a question whose work or whose answer is far too large, and
// finds a length that would do. The work follows from the sizes alone. The answer
// is estimated from a sample of the windows, which sees real repeats too.

import (
	"context"
	"errors"
	"math"

	"github.com/suffixer/suffixer/internal/engines/hamming"
)

const (
	// stepsPerRow turns MaxRows into a limit on work: by default an hour or two of one CPU.
	stepsPerRow = 100_000
	// A length is suggested only if it takes a hundredth of that.
	comfortable = 0.01
	// rowsWorthCounting take a few seconds. An answer of that size is counted, even
	// if it is sure to be refused, since the refusal is then exact.
	rowsWorthCounting = 1 << 24
	// sampleRows, from at least sampleLetters, make a fair estimate.
	sampleRows, sampleLetters = 10_000, 1 << 12
)

var errEnough = errors.New("enough pairs were seen")

// effort returns the work for a least length, as a share of what is allowed.
func (s *mismatchSearch) effort(length int) float64 {
	text := s.Genome.Text()
	steps := 0.0
	for _, kinds := range kindPairs(s.Kinds) {
		n := text.Len()
		if kinds.opposite != Direct {
			n *= 2
		}
		steps += hamming.Steps(n, text.Shift(), length, s.Mismatches)
	}
	return steps / stepsPerRow / float64(max(s.MaxRows, DefaultMaxRows, 10*text.Len()/stepsPerRow))
}

func (s *mismatchSearch) refuseHopeless(ctx context.Context) error {
	if s.effort(s.MinLength) <= 1 {
		// Two samples must agree, since a few windows with very many partners can sway one.
		rows := max(s.MaxRows, rowsWorthCounting)
		every := s.thinning(rows)
		for seed := range uint64(2) {
			if every == 1 {
				return nil
			}
			if _, err := s.estimate(ctx, s.MinLength, hamming.Sample{Every: every, Seed: seed}, rows/every/every*2); !errors.Is(err, errEnough) {
				return err
			}
		}
	}
	length, err := s.suggest(ctx)
	if err != nil {
		return err
	}
	return &TooManyError{MaxRows: s.MaxRows, MinLength: length}
}

// thinning returns the Every of a sample that tells an answer of so many rows.
func (s *mismatchSearch) thinning(rows int) int {
	return max(min(int(math.Sqrt(float64(rows/sampleRows))), s.Genome.Text().Len()/sampleLetters), 1)
}

// estimate counts the pairs of a sample, or returns errEnough if they are more than most.
func (s *mismatchSearch) estimate(ctx context.Context, length int, sample hamming.Sample, most int) (*histogram, error) {
	lengths := Limits{}.histogram(length, 1)
	return lengths, s.each(ctx, length, sample, func(keys []Key) error {
		if lengths.addKeys(keys); lengths.rows() > most {
			return errEnough
		}
		return nil
	})
}

// comfortableLength returns the least length above one for which the work is small.
func (s *mismatchSearch) comfortableLength(above int) int {
	length := above + 1
	for s.effort(length) > comfortable && length < 32*(s.Mismatches+1) {
		length++
	}
	return length
}

// suggest returns a length whose answer fits, with room for the estimate's error.
func (s *mismatchSearch) suggest(ctx context.Context) (int, error) {
	sample := hamming.Sample{Every: s.thinning(s.MaxRows)}
	fitting := s.MaxRows
	if sample.Every > 1 {
		fitting = s.MaxRows / sample.Every / sample.Every / 2
	}
	for length := s.comfortableLength(s.MinLength); ; length += length/3 + 1 {
		lengths, err := s.estimate(ctx, length, sample, max(2*fitting, 10*sampleRows))
		if errors.Is(err, errEnough) {
			continue
		}
		lengths.MaxRows = fitting
		return lengths.smallestThatFits(), err
	}
}
