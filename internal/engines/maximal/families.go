package maximal

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"unsafe"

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

// A FamilyVisitor is given the length and the copies of each maximal repeat,
// longest first and equals by first place, until it returns false. The slice is reused.
type FamilyVisitor = func(length int, copies []Copy) bool

// Families counts the copies before it lists any. The result is held in memory,
// and never reads the genome's text.
func Families(ctx context.Context, job run.Job, g *genome.Genome, opts FamilyOptions) (iter.Seq2[int, []Copy], error) {
	s, err := searchFamilies(ctx, job, g, opts, true)
	if err != nil {
		return nil, err
	}
	return func(visit FamilyVisitor) { _, _ = s.list(s.found.Items, visit) }, nil // only a scratch file can fail
}

// EachFamily is Families for an answer that need not fit in memory.
func EachFamily(ctx context.Context, job run.Job, g *genome.Genome, opts FamilyOptions, visit FamilyVisitor) error {
	s, err := searchFamilies(ctx, job, g, opts, false)
	if err != nil {
		return err
	}
	defer s.close()
	if s.loaded {
		_, err = s.list(s.found.Items, visit)
		return err
	}
	return s.listFromDisk(ctx, visit)
}

// searchFamilies finds the families, and orders them if they are loaded. If they
// are not, close the result.
func searchFamilies(ctx context.Context, job run.Job, g *genome.Genome, opts FamilyOptions, inMemory bool) (s *familySearch, err error) {
	for _, minLength := range opts.attempts(g) {
		s = &familySearch{job: job, genome: g, opts: opts, lengths: opts.histogram(minLength, 1)}
		if err := s.find(ctx, inMemory); err != nil {
			return nil, err
		}
		if s.lengths.full() {
			break
		}
	}
	if opts.Top > 0 {
		err = s.keepTop(ctx)
	}
	if err == nil && s.loaded {
		err = s.order(ctx, s.found.Items, math.MaxInt)
	}
	return s, err
}

// listFromDisk orders the families through a scratch file.
func (s *familySearch) listFromDisk(ctx context.Context, visit FamilyVisitor) error {
	const copyBytes = 2 * int64(unsafe.Sizeof(Copy{})) // ours, and the visitor's
	job := s.job.Reserve(s.walk.windowBytes() + int64(s.walk.largest)*copyBytes)
	sorted, err := run.NewSortedSpool(job, holdingFamilies, s.found.Len(),
		func(families []familyRows) error { return s.order(ctx, families, math.MaxInt) },
		func(a, b familyRows) bool { return compareFamilies(a, b) < 0 })
	if err != nil {
		return err
	}
	defer sorted.Close()
	err = s.found.Each(1<<10, func(families []familyRows) (err error) {
		for i := 0; i < len(families) && err == nil; i++ {
			err = sorted.Add(families[i])
		}
		return err
	})
	if err != nil {
		return err
	}
	drained := sorted.Drain(func(families []familyRows) (more bool) {
		more, err = s.list(families, visit)
		return more
	})
	return cmp.Or(drained, err)
}

// order sorts families by length and, up to a length, by their first place.
func (s *familySearch) order(ctx context.Context, families []familyRows, longest int) error {
	for i := range families {
		f := &families[i]
		if f.length > longest {
			continue
		}
		if (i%1024 == 0 || f.copies > 1024) && ctx.Err() != nil {
			return ctx.Err()
		}
		rows, err := s.walk.rowsBetween(f.from, f.to)
		if err != nil {
			return err
		}
		f.first = math.MaxInt
		for _, row := range rows {
			f.first = min(f.first, s.walk.Text.Source(row.Pos, f.length))
		}
	}
	slices.SortFunc(families, compareFamilies)
	return ctx.Err()
}

func compareFamilies(a, b familyRows) int { return cmp.Or(b.length-a.length, a.first-b.first) }

// keepTop drops the families past the top, and refuses too many copies of the rest.
// Families of one length share no row, so choosing among the shortest is cheap.
func (s *familySearch) keepTop(ctx context.Context) error {
	floor := s.lengths.floor
	s.found.Items = slices.DeleteFunc(s.found.Items, func(f familyRows) bool { return f.length < floor })
	if err := s.order(ctx, s.found.Items, floor); err != nil {
		return err
	}
	s.found.Items = s.found.Items[:min(len(s.found.Items), s.lengths.Top)]
	rows := Limits{MaxRows: s.opts.MaxRows}.histogram(floor, 1)
	for _, f := range s.found.Items {
		rows.add(f.length, f.copies)
	}
	return rows.refusal()
}

// list gives families to visit, and reports whether it wants more.
func (s *familySearch) list(families []familyRows, visit FamilyVisitor) (more bool, err error) {
	var places []int
	var copies []Copy
	for _, f := range families {
		rows, err := s.walk.rowsBetween(f.from, f.to)
		if err != nil {
			return false, err
		}
		places, copies = s.places(places[:0], rows, f.length), copies[:0]
		for _, place := range places {
			copies = append(copies, Copy{s.genome.PlaceAt(place>>1, f.length), (place^places[0])&1 != 0})
		}
		if !visit(f.length, copies) {
			return false, nil
		}
	}
	return true, nil
}

// places lists the positions of a family's rows in the genome, in order, each
// above a bit that is set if only the other strand holds it.
func (s *familySearch) places(places []int, rows []Row, length int) []int {
	for _, row := range rows {
		place := s.walk.Text.Source(row.Pos, length) << 1
		if row.Class() >= Second {
			place |= 1
		}
		places = append(places, place)
	}
	slices.Sort(places)
	return slices.CompactFunc(places, func(a, b int) bool { return a>>1 == b>>1 })
}
