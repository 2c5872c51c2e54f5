package load

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
)

// An origin is where a record's header stands.
type origin struct{ source, line int }

// A nameSet remembers names and their origins. It is a hash table of its own
// because a map can neither be asked what it will take before it grows, nor
// hold a name in some 30 bytes that the collector need not scan.
type nameSet struct {
	budget  run.Budget
	seed    maphash.Seed
	log     []byte   // for each name: its length, itself, its source and its line
	slots   []uint64 // 0, or a hash's top bits over 1 + an offset in log
	count   int      // in slots
	waiting []newName
}

const offsetMask = 1<<40 - 1

func newNameSet(budget run.Budget) nameSet { return nameSet{budget: budget, seed: maphash.MakeSeed()} }

// A newName is in the log, but not yet in the table.
type newName struct {
	hash   uint64
	offset int
	header string
}

// A duplicate is a name that came twice, and its second header.
type duplicate struct {
	name          []byte
	header        string
	first, second origin
}

// add keeps a name, which the next settle compares with all others. Its slot is on
// the way from memory meanwhile.
func (s *nameSet) add(name []byte, header string, at origin) (err error) {
	if s.log, err = seqio.Grow(s.log, len(name)+3*binary.MaxVarintLen64, s.budget); err != nil {
		return err
	}
	hash := maphash.Bytes(s.seed, name)
	if len(s.slots) > 0 {
		prefetch.Line(unsafe.Pointer(&s.slots[hash&uint64(len(s.slots)-1)]))
	}
	s.waiting = append(s.waiting, newName{hash, len(s.log), header})
	s.log = append(binary.AppendUvarint(s.log, uint64(len(name))), name...)
	s.log = binary.AppendUvarint(binary.AppendUvarint(s.log, uint64(at.source)), uint64(at.line))
	return nil
}

// settle puts the waiting names in the table, unless one is taken.
func (s *nameSet) settle() (*duplicate, error) {
	waiting := s.waiting
	s.waiting = waiting[:0]
	if size := max(2*len(s.slots), 16); 3*(s.count+len(waiting)) > 2*len(s.slots) {
		slots, err := seqio.Grow([]uint64(nil), size, s.budget)
		if err != nil {
			return nil, err
		}
		s.rehash(slots[:size])
	}
	for _, w := range waiting {
		if other := s.insert(w.hash, w.offset); other >= 0 {
			name, second, _ := s.entry(w.offset)
			_, first, _ := s.entry(other)
			return &duplicate{name, w.header, first, second}, nil
		}
		s.count++
	}
	return nil, nil //nolint:nilnil // no duplicate is no error
}

// insert puts the name at an offset of the log in the table, and returns -1. If an
// equal one is there, it returns that one's offset instead.
func (s *nameSet) insert(hash uint64, offset int) int {
	for tag := hash &^ offsetMask; ; hash++ {
		slot := &s.slots[hash&uint64(len(s.slots)-1)]
		if *slot == 0 {
			*slot = tag | uint64(offset+1)
			return -1
		}
		if other := int(*slot&offsetMask) - 1; *slot&^offsetMask == tag {
			name, _, _ := s.entry(offset)
			if known, _, _ := s.entry(other); bytes.Equal(name, known) {
				return other
			}
		}
	}
}

func (s *nameSet) entry(offset int) (name []byte, at origin, end int) {
	number := func() int {
		value, size := binary.Uvarint(s.log[offset:])
		offset += size
		return int(value)
	}
	length := number()
	name, offset = s.log[offset:offset+length], offset+length
	at = origin{number(), number()}
	return name, at, offset
}

// expect makes room for so many times the names. The caller has taken the memory.
func (s *nameSet) expect(growth float64) {
	s.log = append(run.Alloc[byte](int(growth * float64(len(s.log))))[:0], s.log...)
	if size := 1 << bits.Len(uint(growth*float64(s.count)*3/2)); size > len(s.slots) {
		s.rehash(run.Alloc[uint64](size))
	}
}

func (s *nameSet) rehash(slots []uint64) {
	s.slots = slots
	for i, offset := 0, 0; i < s.count; i++ {
		name, _, end := s.entry(offset)
		s.insert(maphash.Bytes(s.seed, name), offset)
		offset = end
	}
}
