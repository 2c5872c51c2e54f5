package external

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/suffixer/suffixer/internal/run"
)

// A scratch is one file of equal blocks, chained into streams. A block is used
// again as soon as it has been read for the last time, so the file is only as
// long as the most that was ever alive, and it never shrinks.
type scratch struct {
	cancelled func() error
	file      *os.File
	dir       string
	blockSize int
	next      []blockID // the block after each, in its stream or in the free list
	free      blockID
	buffers   [][]byte // idle, of one block each
}

// A blockID counts from 1; 0 is no block.
type blockID uint32

// newScratch makes the file, if dir has room for that many blocks.
func newScratch(ctx context.Context, dir string, blockSize, blocks int) (*scratch, error) {
	if dir == "" {
		dir = os.TempDir()
	}
	need := uint64(blocks) * uint64(blockSize)
	if free, known := freeSpace(dir); known && free < need {
		return nil, fmt.Errorf("sorting on disk needs up to %dM in %s, which has %dM free: choose another --temp-dir",
			need>>20+1, dir, free>>20)
	}
	file, err := run.TempFile(dir)
	if err != nil {
		return nil, scratchError("make", dir, err)
	}
	return &scratch{
		cancelled: ctx.Err, file: file, dir: dir,
		blockSize: blockSize, next: make([]blockID, 1, blocks+1),
	}, nil
}

func (s *scratch) close() error { return s.file.Close() }

// write stores data in a new block, chained behind previous.
func (s *scratch) write(previous blockID, data []byte) blockID {
	id := s.free
	if id == 0 {
		id = blockID(len(s.next))
		s.next = append(s.next, 0)
	}
	s.free, s.next[id] = s.next[id], 0
	if previous != 0 {
		s.next[previous] = id
	}
	_, err := s.file.WriteAt(data, s.offset(id))
	s.check("write", err)
	return id
}

// read fills data from a block, frees the block unless it is to be kept, and
// returns the one after it.
func (s *scratch) read(id blockID, data []byte, keep bool) blockID {
	_, err := s.file.ReadAt(data, s.offset(id))
	s.check("read", err)
	next := s.next[id]
	if !keep {
		s.next[id], s.free = s.free, id
	}
	return next
}

func (s *scratch) offset(id blockID) int64 { return int64(id-1) * int64(s.blockSize) }

func (s *scratch) takeBuffer() []byte {
	last := len(s.buffers) - 1
	if last < 0 {
		return make([]byte, s.blockSize+slack)
	}
	buffer := s.buffers[last]
	s.buffers = s.buffers[:last]
	return buffer
}

func (s *scratch) returnBuffer(buffer []byte) { s.buffers = append(s.buffers, buffer) }

// A failure carries a disk error or a cancellation up to catch. Every tuple
// passes through the disk, so returning errors instead would put a test on
// every line of the algorithm. Only the job's own goroutine touches the disk.
type failure struct{ err error }

func (s *scratch) check(action string, err error) {
	if err != nil {
		panic(failure{scratchError(action, s.dir, err)})
	}
	if err := s.cancelled(); err != nil {
		panic(failure{err})
	}
}

// catch, when deferred, turns a failure into an error.
func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		panic(r)
	}
}

func scratchError(action, dir string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err // the file's random name would tell nobody anything
	}
	return fmt.Errorf("cannot %s a scratch file in %s: %w: choose another --temp-dir", action, dir, err)
}
