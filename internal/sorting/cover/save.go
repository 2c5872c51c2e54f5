package cover

import (
	"errors"
	"io"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A saved Sorter is its arrays as they lie in memory, after these numbers. It is
// for other processes of the same program, not for keeping.
const (
	savedLength = iota
	savedPeriod
	savedRanked
	savedBucketBits
	savedKeyBits
	savedSlices
	savedNumbers
)

var errNotSaved = errors.New("the ranked sample does not belong to this text")

// WriteTo saves the ranked sample and the sizes of the buckets.
func (s *Sorter) WriteTo(w io.Writer) (int64, error) {
	head := []int{
		savedLength: s.text.Len(), savedPeriod: s.period, savedRanked: len(s.lcps),
		savedBucketBits: int(s.all.bucketBits), savedKeyBits: int(s.all.keyBits), savedSlices: s.all.slices,
	}
	var total int64
	for _, data := range [][]byte{run.Bytes(head), run.Bytes(s.all.starts), run.Bytes(s.ranks), run.Bytes(s.lcps), run.Bytes(s.minima.Spans())} {
		n, err := w.Write(data)
		if total += int64(n); err != nil {
			return total, err
		}
	}
	return total, nil
}

// Load restores what WriteTo saved, without a copy. It checks sizes alone: the
// caller makes sure that data is intact.
func Load(text *packed.Text, data []byte, opts rows.Options) (*Sorter, error) {
	head, ok := take[int](&data, savedNumbers)
	if !ok || head[savedLength] != text.Len() || head[savedPeriod] < MinPeriod || head[savedPeriod] > MaxPeriod {
		return nil, errNotSaved
	}
	p := newPlan(text, head[savedPeriod], run.Threads(opts.Threads))
	saved := shape{p.Layout, uint(head[savedBucketBits]), uint(head[savedKeyBits]), head[savedSlices]}
	s := &Sorter{plan: p, text: text, opts: opts, cover: newDifference(p.period)}
	starts, hasStarts := take[int](&data, saved.slices<<saved.bucketBits+1)
	ranks, hasRanks := take[uint32](&data, sampleSize(text.Len(), p.period))
	lcps, hasLCPs := take[uint32](&data, head[savedRanked])
	spans, hasSpans := take[uint32](&data, classic.RMQSize(len(lcps)))
	if !hasStarts || !hasRanks || !hasLCPs || !hasSpans || len(data) != 0 {
		return nil, errNotSaved
	}
	s.all, s.ranks, s.lcps, s.minima = newBuckets(text, saved, everything, starts), ranks, lcps, classic.RMQFromSpans(lcps, spans)
	// A shorter buffer would work, but in too many passes.
	buffer := 8 * int64(sampleSize(text.Len(), MaxPeriod))
	return s, opts.Memory.Take(buffer+p.threadBytes(saved), "sorting a part")
}

// take cuts n values off the front of data.
func take[T int | uint32](data *[]byte, n int) ([]T, bool) {
	size := int(unsafe.Sizeof(T(0)))
	if n <= 0 || n > len(*data)/size {
		return nil, n == 0
	}
	values := unsafe.Slice((*T)(unsafe.Pointer(&(*data)[0])), n)
	*data = (*data)[n*size:]
	return values, true
}
