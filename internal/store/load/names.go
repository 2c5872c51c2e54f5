package load

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
)

// An origin is where a record's header stands.
type origin struct{ source, line int }

// A nameSet remembers names and their origins. It is a hash table of its own
// because a map can neither be asked what it will take before it grows, nor
// hold a name in some 30 bytes that the collector need not scan.
type nameSet struct {
	budget run.Budget
	seed   maphash.Seed
	log    []byte   // for each name: its length, itself, its source and its line
	slots  []uint64 // 0, or a hash's top bits over 1 + an offset in log
	count  int
}

const offsetMask = 1<<40 - 1

func newNameSet(budget run.Budget) nameSet { return nameSet{budget: budget, seed: maphash.MakeSeed()} }

// add keeps a name, or returns its first origin if it is taken.
func (s *nameSet) add(name []byte, at origin) (first origin, taken bool, err error) {
	if 3*s.count >= 2*len(s.slots) {
		if err := s.grow(); err != nil {
			return first, false, err
		}
	}
	slot, tag := s.find(name)
	if *slot != 0 {
		_, first, _ = s.entry(int(*slot&offsetMask) - 1)
		return first, true, nil
	}
	if s.log, err = seqio.Grow(s.log, len(name)+3*binary.MaxVarintLen64, s.budget); err != nil {
		return first, false, err
	}
	*slot = tag | uint64(len(s.log)+1)
	s.log = append(binary.AppendUvarint(s.log, uint64(len(name))), name...)
	s.log = binary.AppendUvarint(binary.AppendUvarint(s.log, uint64(at.source)), uint64(at.line))
	s.count++
	return first, false, nil
}

// find returns the slot that holds a name, or the free one where it belongs.
func (s *nameSet) find(name []byte) (slot *uint64, tag uint64) {
	hash := maphash.Bytes(s.seed, name)
	for tag = hash &^ offsetMask; ; hash++ {
		if slot = &s.slots[hash&uint64(len(s.slots)-1)]; *slot == 0 {
			return slot, tag
		}
		if *slot&^offsetMask == tag {
			if other, _, _ := s.entry(int(*slot&offsetMask) - 1); bytes.Equal(name, other) {
				return slot, tag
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

func (s *nameSet) grow() error {
	size := max(2*len(s.slots), 16)
	slots, err := seqio.Grow([]uint64(nil), size, s.budget)
	if err != nil {
		return err
	}
	s.slots = slots[:size]
	for offset := 0; offset < len(s.log); {
		name, _, end := s.entry(offset)
		slot, tag := s.find(name)
		*slot, offset = tag|uint64(offset+1), end
	}
	return nil
}
