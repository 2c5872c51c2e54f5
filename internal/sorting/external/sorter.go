package external

import (
	"encoding/binary"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
)

// A run is sorted through handles: a chunk of a tuple's key above its index.
const (
	indexBits  = 24
	indexMask  = 1<<indexBits - 1
	chunkBytes = 5
)

// runLength returns how many tuples fit in space bytes, with two handles each.
func runLength(space, size int) int { return min((space-2*slack)/(size+16), 1<<indexBits) }

// A sorter orders tuples by their first bytes, equal ones as they were added.
// It writes sorted runs as long as its space allows, and merges them all at once.
type sorter struct {
	job            *job
	size, keySize  int
	tuples         []byte
	handles, spare []uint64
	count          int // of tuples in memory
	runs           []stream
}

func (j *job) newSorter(size, keySize int) *sorter {
	space := j.sorterSpace()
	n := runLength(8*len(space), size)
	return &sorter{
		job: j, size: size, keySize: keySize,
		handles: space[:n], spare: space[n : 2*n], tuples: run.Bytes(space[2*n:]),
	}
}

// add returns a new tuple, for the caller to fill.
func (s *sorter) add() tuple {
	if s.count == len(s.handles) {
		s.spill()
	}
	s.count++
	return s.tuples[(s.count-1)*s.size:]
}

// finish ends the adding.
func (s *sorter) finish() *merger {
	s.spill()
	return newMerger(s.job.disk, run.Bytes(s.job.sorterSpace()), s.runs, s.keySize)
}

func (s *sorter) spill() {
	handles := s.handles[:s.count]
	for i := range handles {
		handles[i] = uint64(i)
	}
	s.sortFrom(handles, s.spare[:s.count], 0)
	out := s.job.disk.create(s.size)
	for _, handle := range handles {
		at := int(handle&indexMask) * s.size
		copy(out.add(), s.tuples[at:at+s.size])
	}
	s.runs = append(s.runs, out.close())
	s.job.advance(s.count)
	s.count = 0
}

// sortFrom sorts handles, given by rising index, whose keys agree before depth.
func (s *sorter) sortFrom(handles, spare []uint64, depth int) {
	bytes := min(chunkBytes, s.keySize-depth)
	mask := ^uint64(0) << (64 - 8*bytes)
	for i, handle := range handles {
		index := handle & indexMask
		handles[i] = binary.BigEndian.Uint64(s.tuples[int(index)*s.size+depth:])&mask | index
	}
	sortHandles(handles, spare)
	if depth+bytes == s.keySize {
		return
	}
	for start, end := 0, 1; start < len(handles); start, end = end, end+1 {
		for end < len(handles) && handles[end]^handles[start] <= indexMask {
			end++
		}
		if end-start > 1 {
			s.sortFrom(handles[start:end], spare[start:end], depth+bytes)
		}
	}
}

// sortHandles is an LSD radix sort on the chunks.
func sortHandles(handles, spare []uint64) {
	const digitBits, digits = 10, 4
	if len(handles) < 256 {
		slices.Sort(handles)
		return
	}
	var counts [digits][1 << digitBits]uint32
	digit := func(handle uint64, d int) uint64 { return handle >> (indexBits + d*digitBits) % (1 << digitBits) }
	for _, handle := range handles {
		counts[0][digit(handle, 0)]++
		counts[1][digit(handle, 1)]++
		counts[2][digit(handle, 2)]++
		counts[3][digit(handle, 3)]++
	}
	from, to := handles, spare
	for d := range digits {
		next := &counts[d]
		if int(next[digit(from[0], d)]) == len(from) {
			continue
		}
		var sum uint32
		for i, count := range next {
			next[i], sum = sum, sum+count
		}
		for _, handle := range from {
			slot := &next[digit(handle, d)]
			to[*slot] = handle
			*slot++
		}
		from, to = to, from
	}
	copy(handles, from)
}
