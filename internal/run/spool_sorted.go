package run

import "slices"

// A SortedSpool takes items in any order and gives them back sorted. What does
// not fit in memory goes to a scratch file in sorted runs, which are then merged.
type SortedSpool[T any] struct {
	spool *Spool[T]
	ends  []int // of the runs
	sort  func([]T) error
	less  func(a, b T) bool
}

// leastRunBytes is so small that any job which got as far as its results has it.
const leastRunBytes = 512 << 10

// NewSortedSpool returns room for n items, whose refusals name the step. sort
// orders a slice as less does. Close it.
func NewSortedSpool[T any](job Job, step string, n int, sort func([]T) error, less func(a, b T) bool) (*SortedSpool[T], error) {
	spool := NewSpool[T](job, step)
	if all := int64(n) * spool.width(); !job.Memory.TryTake(all) {
		// The caller's output needs some of what is left.
		granted, err := job.Memory.TakeBetween(min(leastRunBytes, all), job.Memory.Left()/2, step)
		if err != nil {
			return nil, err
		}
		n = int(granted / spool.width())
	}
	spool.Items = make([]T, 0, max(n, 1))
	return &SortedSpool[T]{spool: spool, sort: sort, less: less}, nil
}

// Add takes one more item.
func (s *SortedSpool[T]) Add(item T) error {
	if len(s.spool.Items) == cap(s.spool.Items) {
		if err := s.endRun(); err != nil {
			return err
		}
	}
	s.spool.Items = append(s.spool.Items, item)
	return nil
}

func (s *SortedSpool[T]) endRun() error {
	if err := s.sort(s.spool.Items); err != nil {
		return err
	}
	s.ends = append(s.ends, s.spool.Len())
	return s.spool.spill(len(s.spool.Items))
}

// Drain gives visit all items in order, some at a time, until it returns false.
// Call it once, after the last Add.
func (s *SortedSpool[T]) Drain(visit func([]T) bool) error {
	if len(s.ends) == 0 {
		err := s.sort(s.spool.Items)
		if err == nil {
			visit(s.spool.Items)
		}
		return err
	}
	if err := s.endRun(); err != nil {
		return err
	}
	return s.merge(visit)
}

// A cursor is what is left of a run.
type cursor[T any] struct {
	ahead, buffer []T
	next, end     int // in the file
}

// merge shares the spool's memory out among the runs and the output.
func (s *SortedSpool[T]) merge(visit func([]T) bool) error {
	share := max(cap(s.spool.Items)/(len(s.ends)+1), 16)
	memory := slices.Grow(s.spool.Items, share*(len(s.ends)+1))
	refill := func(c *cursor[T]) error {
		c.ahead = c.buffer[:min(share, c.end-c.next)]
		c.next += len(c.ahead)
		return s.spool.read(c.ahead, c.next-len(c.ahead))
	}
	heap, start := make([]*cursor[T], len(s.ends)), 0
	for i, end := range s.ends {
		heap[i], start = &cursor[T]{buffer: memory[(i+1)*share : (i+2)*share], next: start, end: end}, end
		if err := refill(heap[i]); err != nil {
			return err
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		s.siftDown(heap, i)
	}
	for out := memory[:0]; len(heap) > 0; s.siftDown(heap, 0) {
		top := heap[0]
		if out, top.ahead = append(out, top.ahead[0]), top.ahead[1:]; len(top.ahead) == 0 {
			if top.next == top.end {
				heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
			} else if err := refill(top); err != nil {
				return err
			}
		}
		if len(out) == share || len(heap) == 0 {
			if !visit(out) {
				break
			}
			out = out[:0]
		}
	}
	return nil
}

func (s *SortedSpool[T]) siftDown(heap []*cursor[T], i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && s.less(heap[child+1].ahead[0], heap[child].ahead[0]) {
			child++
		}
		if !s.less(heap[child].ahead[0], heap[i].ahead[0]) {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}

// Close removes the scratch file.
func (s *SortedSpool[T]) Close() { s.spool.Close() }
