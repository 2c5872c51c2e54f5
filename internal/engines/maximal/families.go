package maximal

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// FamilyOptions say which families are wanted.
type FamilyOptions struct {
	Limits
	MinCopies    int // at least 2
	ForwardOnly  bool
	Supermaximal bool
}

// A Copy is one place of a family.
type Copy struct {
	genome.Place
	Inverted bool // against the first copy
}

// Families yields the length and the copies of each maximal repeat, longest first
// and equals by first place. The slice is reused. It counts the copies before it
// lists any, and the result never reads the genome's text.
func Families(ctx context.Context, job run.Job, g *genome.Genome, opts FamilyOptions) (iter.Seq2[int, []Copy], error) {
	var s *familySearch
	for _, minLength := range opts.attempts(g) {
		s = &familySearch{job: job, genome: g, opts: opts, lengths: opts.histogram(minLength, 1)}
		if err := s.find(ctx); err != nil {
			return nil, err
		}
		if s.lengths.full() {
			break
		}
	}
	if opts.Top > 0 {
		if err := s.keepTop(ctx); err != nil {
			return nil, err
		}
	}
	if err := s.order(ctx, math.MaxInt); err != nil {
		return nil, err
	}
	return s.all, nil
}

// order sorts the families by length and, up to a length, by their first place.
func (s *familySearch) order(ctx context.Context, longest int) error {
	for i := range s.found.Items {
		f := &s.found.Items[i]
		if f.length > longest {
			continue
		}
		if (i%1024 == 0 || f.copies > 1024) && ctx.Err() != nil {
			return ctx.Err()
		}
		f.first = math.MaxInt
		for _, row := range s.walk.Rows.Items[f.from:f.to] {
			f.first = min(f.first, s.walk.Text.Source(row.Pos, f.length))
		}
	}
	slices.SortFunc(s.found.Items, func(a, b familyRows) int { return cmp.Or(b.length-a.length, a.first-b.first) })
	return ctx.Err()
}

// keepTop drops the families past the top, and refuses too many copies of the rest.
// Families of one length share no row, so choosing among the shortest is cheap.
func (s *familySearch) keepTop(ctx context.Context) error {
	floor := s.lengths.floor
	s.found.Items = slices.DeleteFunc(s.found.Items, func(f familyRows) bool { return f.length < floor })
	if err := s.order(ctx, floor); err != nil {
		return err
	}
	s.found.Items = s.found.Items[:min(len(s.found.Items), s.lengths.Top)]
	rows := Limits{MaxRows: s.opts.MaxRows}.histogram(floor, 1)
	for _, f := range s.found.Items {
		rows.add(f.length, f.copies)
	}
	return rows.refusal()
}

func (s *familySearch) all(yield func(int, []Copy) bool) {
	var places []int
	var copies []Copy
	for _, f := range s.found.Items {
		places = s.places(places[:0], f)
		copies = copies[:0]
		for _, place := range places {
			copies = append(copies, Copy{s.genome.PlaceAt(place>>1, f.length), (place^places[0])&1 != 0})
		}
		if !yield(f.length, copies) {
			return
		}
	}
}

// places lists a family's positions in the genome, in order, each above a bit
// that is set if only the other strand holds it.
func (s *familySearch) places(places []int, f familyRows) []int {
	for _, row := range s.walk.Rows.Items[f.from:f.to] {
		place := s.walk.Text.Source(row.Pos, f.length) << 1
		if row.Class() >= Second {
			place |= 1
		}
		places = append(places, place)
	}
	slices.Sort(places)
	return slices.CompactFunc(places, func(a, b int) bool { return a>>1 == b>>1 })
}
