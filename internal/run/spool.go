package run

import (
	"fmt"
	"os"
	"slices"
	"unsafe"
)

// A Spool gathers results, of unknown number, while a sort holds most of the
// memory. When they outgrow a small share of it they wait in a scratch file, so
// a job learns their number, and can ask for exactly what they need, before it
// is refused. T must hold no pointers.
type Spool[T any] struct {
	// Items are those that are in memory. Append to them after Grow.
	Items []T
	// Spilled counts the items before Items, which are in the file.
	Spilled int

	job  Job
	step string
	most int // items that may stay in memory
	file *os.File
}

// NewSpool returns an empty Spool, whose refusals name the step. Load or Close it.
func NewSpool[T any](job Job, step string) *Spool[T] {
	s := &Spool[T]{job: job, step: step}
	s.most = int(max(job.Memory.Left()/16, 1<<19) / s.width())
	return s
}

func (s *Spool[T]) width() int64 { return int64(unsafe.Sizeof(s.Items[0])) }

// Len returns the number of items.
func (s *Spool[T]) Len() int { return s.Spilled + len(s.Items) }

// Grow makes room for n more Items. To that end it may spill the items that are
// numbered below settled.
func (s *Spool[T]) Grow(n, settled int) (err error) {
	if n <= cap(s.Items)-len(s.Items) {
		return nil
	}
	if ready := settled - s.Spilled; 2*len(s.Items) > s.most && ready > 0 {
		if err := s.spill(ready); err != nil {
			return err
		}
	}
	s.Items, err = Grow(s.job.Memory, s.Items, n, s.step)
	return err
}

// spill moves the first n Items to the file.
func (s *Spool[T]) spill(n int) (err error) {
	if s.file == nil {
		s.file, err = TempFile(s.job.TempDir)
	}
	if err == nil {
		_, err = s.file.WriteAt(Bytes(s.Items[:n]), int64(s.Spilled)*s.width())
	}
	if err != nil {
		return fmt.Errorf("%s in a scratch file: %w", s.step, err)
	}
	s.Items, s.Spilled = s.Items[:copy(s.Items, s.Items[n:])], s.Spilled+n
	return nil
}

// Append adds items, and may spill any that came before.
func (s *Spool[T]) Append(items ...T) error {
	err := s.Grow(len(items), s.Len())
	if err == nil {
		s.Items = append(s.Items, items...)
	}
	return err
}

// LoadBytes returns the memory that Load will take.
func (s *Spool[T]) LoadBytes() int64 {
	if s.Spilled == 0 {
		return 0
	}
	return int64(s.Len()) * s.width()
}

// Load brings all items back into Items. The caller has taken LoadBytes.
func (s *Spool[T]) Load() error {
	if s.Spilled == 0 {
		return nil
	}
	all := make([]T, s.Len())
	copy(all[s.Spilled:], s.Items)
	if err := s.read(all[:s.Spilled], 0); err != nil {
		return err
	}
	s.Items, s.Spilled = all, 0
	s.Close()
	return nil
}

// Each gives visit all items in order, up to n at a time, without loading them.
func (s *Spool[T]) Each(n int, visit func([]T) error) error {
	buffer := make([]T, min(n, s.Spilled))
	for from := 0; from < s.Spilled; from += n {
		part := buffer[:min(n, s.Spilled-from)]
		if err := s.read(part, from); err != nil {
			return err
		}
		if err := visit(part); err != nil {
			return err
		}
	}
	for part := range slices.Chunk(s.Items, n) {
		if err := visit(part); err != nil {
			return err
		}
	}
	return nil
}

// Slice returns the items numbered from to to-1: in place, or else in buffer,
// which must then have room for them.
func (s *Spool[T]) Slice(buffer []T, from, to int) ([]T, error) {
	if from >= s.Spilled {
		return s.Items[from-s.Spilled : to-s.Spilled], nil
	}
	buffer, stored := buffer[:to-from], min(to, s.Spilled)-from
	copy(buffer[stored:], s.Items)
	return buffer, s.read(buffer[:stored], from)
}

func (s *Spool[T]) read(items []T, from int) error {
	if _, err := s.file.ReadAt(Bytes(items), int64(from)*s.width()); err != nil {
		return fmt.Errorf("%s in a scratch file: %w", s.step, err)
	}
	return nil
}

// Reset drops all items.
func (s *Spool[T]) Reset() { s.Items, s.Spilled = s.Items[:0], 0 }

// Close removes the scratch file. Items that are in memory stay.
func (s *Spool[T]) Close() {
	if s.file != nil {
		_ = s.file.Close() // its bytes are of no further use
		s.file = nil
	}
}
