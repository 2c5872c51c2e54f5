package tandem

import (
	"encoding/binary"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// probeBits is the most text that an anchor compares: enough that chance
	// matches are rare, and every further letter would bring anchors closer.
	probeBits = 24
	// widestSpan bounds the gap between anchors, and with it the work that a
	// chunk does outside itself.
	widestSpan = 1024
)

// appendShort appends the runs that start in from..to, up to a period.
func (s Search) appendShort(runs []Run, from, to, maxPeriod int) []Run {
	text := s.Text
	for from = text.NextLetter(from); from < to; {
		in := stretch{from, from + text.Reach(from, text.Len())}
		if from > 0 && !text.Barrier(from-1) {
			in.start-- // one letter tells if a run began in the chunk before
		}
		for period := s.MinPeriod; period <= min(maxPeriod, in.length()/2); period++ {
			runs = s.appendPeriod(runs, in, from, min(to, in.end), period)
		}
		from = text.NextLetter(in.end)
	}
	return runs
}

// appendPeriod appends the runs of one period that start in from..to.
func (s Search) appendPeriod(runs []Run, in stretch, from, to, period int) []Run {
	text, minLength := s.Text, s.MinLength(period)
	letters, _, _ := text.Raw()
	shift := text.Shift()
	// Any span positions in a row hold a whole probe that starts at an anchor.
	span := min(minLength-period, widestSpan)
	probe := min((span+1)/2, probeBits>>shift)
	step := span - probe + 1
	end := min(to+step-1, in.end-period-probe+1)
	for i := from + step - 1; i < end; i += step {
		i = nextMatch(letters, i<<shift, end<<shift, step<<shift, period<<shift, ^(^uint64(0)>>(probe<<shift))) >> shift
		if i >= end {
			break
		}
		start := i - packed.ExtendBack(text, i, text, i+period, i-in.start)
		// Past the chunk, only a run that will be reported is followed.
		room := in.end - period - i
		i += packed.Extend(text, i, text, i+period, min(room, max(to-i, span)))
		if i-start < span || start < from || start >= to || text.Root(start, period) < period {
			continue
		}
		i += packed.Extend(text, i, text, i+period, in.end-period-i)
		if i+period-start >= minLength {
			runs = append(runs, Run{start, i + period, period})
		}
	}
	return runs
}

// nextMatch steps through letters until the bits under mask equal those at a
// distance, or it reaches end. Everything is counted in bits.
//
//go:noinline
func nextMatch(letters []byte, at, end, step, distance int, mask uint64) int {
	for ; at < end; at += step {
		here, there := at>>3, (at+distance)>>3
		a := binary.BigEndian.Uint64(letters[here:here+8:here+8]) << (at & 7)
		b := binary.BigEndian.Uint64(letters[there:there+8:there+8]) << ((at + distance) & 7)
		if (a^b)&mask == 0 {
			break
		}
	}
	return at
}
