package sfx

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/edsrzf/mmap-go"

	"github.com/suffixer/suffixer/internal/run"
)

// A File is open for reading, from any number of goroutines.
type File struct {
	file    *os.File
	entries []entry

	mu      sync.Mutex
	mapping mmap.MMap
	charged map[Tag]int64
	closed  bool
}

// Open is NewFile for a path. Its errors do not name the file.
func Open(path string, kind Kind) (*File, error) {
	// Opening a named pipe would wait for a writer.
	if stat, err := os.Stat(path); err == nil && !stat.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	file, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	}
	return NewFile(file, kind)
}

// NewFile reads the header of a regular file, which it then owns: it is closed
// on failure too.
func NewFile(file *os.File, kind Kind) (*File, error) {
	f := &File{file: file, charged: map[Tag]int64{}}
	stat, err := file.Stat()
	if err == nil {
		f.entries, err = readHeader(file, stat.Size(), kind)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return f, nil
}

// Size returns the length of the file.
func (f *File) Size() int64 {
	size := headerBytes(len(f.entries))
	for _, e := range f.entries {
		size += e.Size
	}
	return size
}

// Fingerprint tells files apart by their contents, in O(1) time.
func (f *File) Fingerprint() [32]byte { return sha256.Sum256(Encode(f.entries)) }

func (f *File) find(tag Tag) (entry, error) {
	for _, e := range f.entries {
		if e.tag() == tag {
			return e, nil
		}
	}
	return entry{}, Damaged("it has no section %s", tag)
}

// Section returns a reader of a section.
func (f *File) Section(tag Tag) (*io.SectionReader, error) {
	e, err := f.find(tag)
	return io.NewSectionReader(f.file, e.Offset, e.Size), err
}

// load returns a copy of a section, verified whatever the caller's options,
// if it fits under a cap on memory.
func (f *File) load(tag Tag, budget run.Budget) ([]byte, error) {
	e, err := f.find(tag)
	if err != nil {
		return nil, err
	}
	if e.Size > pieceBytes {
		if err := budget.Take(e.Size, "reading the index's records"); err != nil {
			return nil, err
		}
	}
	data := make([]byte, e.Size)
	if _, err := f.file.ReadAt(data, e.Offset); err != nil {
		return nil, err
	}
	if crc32.Checksum(data, castagnoli) != e.Sum {
		return nil, checksumError(e)
	}
	return data, nil
}

// Decode reads a section that Encode made.
func Decode[T any](f *File, tag Tag) (T, error) {
	var value T
	data, err := f.load(tag, run.Budget{})
	if err != nil {
		return value, err
	}
	if n, err := binary.Decode(data, order, &value); err != nil || n != len(data) {
		return value, Damaged("section %s has the wrong size", tag)
	}
	return value, nil
}

// Map returns sections in place, in O(1) time. They last until Close, and
// count against caps on memory until then.
func (f *File) Map(tags ...Tag) ([][]byte, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return nil, os.ErrClosed
	}
	if f.mapping == nil {
		mapping, err := mmap.MapRegion(f.file, int(f.Size()), mmap.RDONLY, 0, 0)
		if err != nil {
			return nil, os.NewSyscallError("mmap", err)
		}
		f.mapping = mapping
	}
	sections := make([][]byte, len(tags))
	for i, tag := range tags {
		e, err := f.find(tag)
		if err != nil {
			return nil, err
		}
		end := e.Offset + e.Size
		sections[i] = f.mapping[e.Offset:end:end]
		run.CountMapped(e.Size - f.charged[tag])
		f.charged[tag] = e.Size
	}
	return sections, nil
}

// Close unmaps and closes the file. A second call does nothing.
func (f *File) Close() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return nil
	}
	f.closed = true
	for _, size := range f.charged {
		run.CountMapped(-size)
	}
	var err error
	if f.mapping != nil {
		err = f.mapping.Unmap()
	}
	return errors.Join(err, f.file.Close())
}
