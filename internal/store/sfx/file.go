package sfx

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/edsrzf/mmap-go"

	"github.com/suffixer/suffixer/internal/run"
)

// A File is open for reading, from any number of goroutines.
type File struct {
	file    *os.File
	entries []entry

	mu       sync.Mutex
	mappings map[Tag]mmap.MMap
	modified time.Time // when the file was last known to be as it was opened
	changed  error
	closed   bool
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
	f := &File{file: file, mappings: map[Tag]mmap.MMap{}}
	stat, err := file.Stat()
	if err == nil {
		f.modified = stat.ModTime()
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

// Has reports whether the file has a section.
func (f *File) Has(tag Tag) bool {
	_, err := f.find(tag)
	return err == nil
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

// mapAlignment suits the start of a mapping on every system.
const mapAlignment = 64 << 10

// Map returns sections in place, in O(1) time, if the budget has room for them.
// They last until Close, and count against limits on memory until then.
func (f *File) Map(budget run.Budget, step string, tags ...Tag) ([][]byte, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return nil, os.ErrClosed
	}
	entries, size := make([]entry, len(tags)), int64(0)
	for i, tag := range tags {
		var err error
		if entries[i], err = f.find(tag); err != nil {
			return nil, err
		}
		if f.mappings[tag] == nil {
			size += entries[i].Size
		}
	}
	if err := budget.TakeMapped(size, step); err != nil {
		return nil, err
	}
	sections := make([][]byte, len(tags))
	for i, e := range entries {
		skip := e.Offset % mapAlignment
		if e.Size == 0 {
			continue
		}
		if f.mappings[tags[i]] == nil {
			mapping, err := mmap.MapRegion(f.file, int(skip+e.Size), mmap.RDONLY, 0, e.Offset-skip)
			if err != nil {
				return nil, os.NewSyscallError("mmap", err)
			}
			f.mappings[tags[i]] = mapping
			run.CountMapped(int64(len(mapping)))
		}
		sections[i] = slices.Clip(f.mappings[tags[i]][skip:])
	}
	return sections, nil
}

// Close unmaps and closes the file. It fails, at every call, if the file has Changed.
func (f *File) Close() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	err := f.changedLocked(false)
	if f.closed {
		return err
	}
	f.closed = true
	for _, mapping := range f.mappings {
		run.CountMapped(-int64(len(mapping)))
		err = errors.Join(err, mapping.Unmap())
	}
	return errors.Join(err, f.file.Close())
}
