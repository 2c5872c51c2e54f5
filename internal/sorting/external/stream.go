package external

import "encoding/binary"

// A tuple is a few big-endian integers, each of just the bytes that it needs,
// so tuples compare as their bytes do. The slice starts at the tuple and runs
// on for at least slack bytes, which lets any field move as one 64-bit word.
type tuple []byte

const slack = 8

// A field is the place of one integer in a tuple.
type field struct{ at, unused uint8 }

func (f field) get(t tuple) int { return int(binary.BigEndian.Uint64(t[f.at:]) >> (f.unused & 63)) }

// put overwrites the bytes after the field, so fields are put in their order.
func (f field) put(t tuple, value int) {
	binary.BigEndian.PutUint64(t[f.at:], uint64(value)<<(f.unused&63))
}

// A layout is the size of a tuple whose fields are being declared.
type layout int

func (l *layout) add(bytes int) field {
	f := field{at: uint8(*l), unused: uint8(64 - 8*bytes)}
	*l += layout(bytes)
	return f
}

// single returns the field of a tuple that has no other.
func single(bytes int) field { return new(layout).add(bytes) }

// A stream is a list of tuples on disk. None straddles two blocks.
type stream struct {
	size  int // of a tuple
	count int
	first blockID
}

// A writer makes a stream.
type writer struct {
	disk    *scratch
	stream  stream
	last    blockID
	buffer  []byte
	at, end int
}

// writerIn returns a writer that works in the given block of memory.
func (s *scratch) writerIn(buffer []byte, size int) writer {
	return writer{disk: s, stream: stream{size: size}, buffer: buffer, end: s.blockSize / size * size}
}

// add returns the next tuple, for the caller to fill.
func (w *writer) add() tuple {
	if w.at == w.end {
		w.flush()
	}
	w.at += w.stream.size
	return w.buffer[w.at-w.stream.size:]
}

func (w *writer) flush() {
	w.last = w.disk.write(w.last, w.buffer[:w.disk.blockSize])
	if w.stream.first == 0 {
		w.stream.first = w.last
	}
	w.stream.count += w.at / w.stream.size
	w.at = 0
}

func (w *writer) finish() stream {
	if w.at > 0 {
		w.flush()
	}
	return w.stream
}

// create returns a writer with a buffer of its own, which close gives back.
func (s *scratch) create(size int) *writer {
	w := s.writerIn(s.takeBuffer(), size)
	return &w
}

func (w *writer) close() stream {
	defer w.disk.returnBuffer(w.buffer)
	return w.finish()
}

// What becomes of a stream's blocks once they are read.
const (
	keep    = true
	consume = false
)

// A reader goes through a stream once.
type reader struct {
	disk    *scratch
	rest    stream // what is not yet in the buffer
	keep    bool
	buffer  []byte
	at, end int
}

// readerIn returns a reader that works in the given block of memory.
func (s *scratch) readerIn(buffer []byte, from stream, keep bool) reader {
	return reader{disk: s, rest: from, keep: keep, buffer: buffer}
}

func (r *reader) more() bool { return r.at < r.end || r.rest.count > 0 }

// next returns a tuple that is valid until the next call. There must be one.
func (r *reader) next() tuple {
	if r.at == r.end {
		r.fill()
	}
	r.at += r.rest.size
	return r.buffer[r.at-r.rest.size:]
}

func (r *reader) fill() {
	count := min(r.rest.count, r.disk.blockSize/r.rest.size)
	r.at, r.end = 0, count*r.rest.size
	r.rest.first = r.disk.read(r.rest.first, r.buffer[:r.end], r.keep)
	r.rest.count -= count
}

// open returns a reader with a buffer of its own, which close gives back.
func (s *scratch) open(from stream, keep bool) *reader {
	r := s.readerIn(s.takeBuffer(), from, keep)
	return &r
}

func (r *reader) close() { r.disk.returnBuffer(r.buffer) }

// blockIn returns buffer i of those that space is cut into.
func (s *scratch) blockIn(space []byte, i int) []byte {
	size := s.blockSize + slack
	return space[i*size : (i+1)*size]
}
