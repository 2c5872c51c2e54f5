package cover

import (
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/saved"
	"github.com/suffixer/suffixer/internal/text/packed"
)

type savedHead struct {
	length, period int
	shape          shape
}

// Save writes the ranked sample and the sizes of the buckets.
func (s *Sorter) Save(w *saved.Writer) { s.save(w, s.all) }

func (s *Sorter) save(w *saved.Writer, b *buckets) {
	saved.Put(w, []savedHead{{s.text.Len(), s.period, b.shape}})
	saved.Put(w, b.starts)
	saved.Put(w, s.ranks)
	saved.Put(w, s.lcps)
	saved.Put(w, s.minima.Spans())
}

// Load restores what Save wrote, without a copy.
func Load(r *saved.Reader, text *packed.Text, opts rows.Options) (*Sorter, error) {
	head, starts := saved.One[savedHead](r), saved.Take[int](r)
	ranks, lcps, spans := saved.Take[uint32](r), saved.Take[uint32](r), saved.Take[uint32](r)
	r.Require(head.length == text.Len() && MinPeriod <= head.period && head.period <= MaxPeriod &&
		len(starts) == head.shape.slices<<head.shape.bucketBits+1 &&
		len(ranks) == sampleSize(text.Len(), head.period) && len(spans) == classic.RMQSize(len(lcps)))
	if r.Err != nil {
		return nil, r.Err
	}
	p := newPlan(text, head.period, run.Threads(opts.Threads))
	s := &Sorter{plan: p, text: text, opts: opts, cover: newDifference(p.period)}
	s.all, s.ranks, s.lcps, s.minima = newBuckets(text, head.shape, everything, starts), ranks, lcps, classic.RMQFromSpans(lcps, spans)
	// A shorter buffer would work, but in too many passes.
	buffer := 8 * int64(sampleSize(text.Len(), MaxPeriod))
	return s, opts.Memory.Take(buffer+p.threadBytes(head.shape), "sorting a part")
}

// Save writes the subset's Sorter with the sizes of the subset's buckets.
func (u Subset) Save(w *saved.Writer) { u.sorter.save(w, u.buckets) }

// LoadSubset restores what Subset.Save wrote of the suffixes in marks. Its last
// argument is that of Sorter.Subset.
func LoadSubset(r *saved.Reader, text *packed.Text, opts rows.Options, marks []uint64, perRow int) (Subset, error) {
	s, err := Load(r, text, opts)
	if err != nil {
		return Subset{}, err
	}
	b := s.all
	s.all, b.set = nil, marked(marks)
	return s.subsetOf(b, perRow)
}
