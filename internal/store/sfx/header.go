// Package sfx reads and writes index files, and the files of an index that is
// built in parts. docs/index-format.md describes every byte.
//
// A file is a header, which lists tagged sections with their checksums, and
// then those sections with nothing between them.
package sfx

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
)

const (
	// Magic opens every file. Like PNG's, it shows a transfer in text mode.
	Magic = "\x89SFX\r\n\x1a\n"
	// Version is the format that is written, and the newest that is read.
	Version = 1

	maxSections = 1024
)

// A Kind says what a file is for.
type Kind string

// The kinds of file.
const (
	IndexFile Kind = "INDX"
	PlanFile  Kind = "PLAN"
	PartFile  Kind = "PART"
)

func (k Kind) noun() string {
	switch k {
	case IndexFile:
		return "index"
	case PlanFile:
		return "plan"
	case PartFile:
		return "part"
	}
	return "unknown kind of"
}

// A Tag names a section, in four letters.
type Tag string

// ErrDamaged is wrapped by every error that blames a file's bytes.
var ErrDamaged = errors.New("the file is damaged")

// Damaged returns an ErrDamaged with its cause.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrDamaged, fmt.Errorf(format, args...))
}

var (
	order      = binary.LittleEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

type preamble struct {
	Magic    [8]byte
	Version  uint32
	Kind     [4]byte
	Sections uint32
}

type entry struct {
	Tag          [4]byte
	Sum          uint32
	Offset, Size int64
}

func (e *entry) tag() Tag { return Tag(e.Tag[:]) }

const (
	preambleBytes = 20
	entryBytes    = 24
	sumBytes      = 4
)

func headerBytes(sections int) int64 { return int64(preambleBytes + sections*entryBytes + sumBytes) }

func encodeHeader(kind Kind, entries []entry) []byte {
	header := Encode(preamble{[8]byte([]byte(Magic)), Version, [4]byte([]byte(kind)), uint32(len(entries))})
	header = append(header, Encode(entries)...)
	return order.AppendUint32(header, crc32.Checksum(header, castagnoli))
}

// Encode returns the bytes of a struct, or slice, of fixed-size numbers.
func Encode[T any](value T) []byte {
	data, _ := binary.Append(nil, order, value) // only other types fail
	return data
}

// readHeader returns the sections of a file of size bytes, which they tile.
func readHeader(file io.ReaderAt, size int64, kind Kind) ([]entry, error) {
	data := make([]byte, min(size, headerBytes(maxSections)))
	if _, err := file.ReadAt(data, 0); err != nil && size > 0 {
		return nil, err
	}
	if n := min(len(data), len(Magic)); n == 0 || string(data[:n]) != Magic[:n] {
		return nil, fmt.Errorf("not a suffixer %s file", kind.noun())
	}
	var start preamble
	if _, err := binary.Decode(data, order, &start); err != nil {
		return nil, Damaged("it is cut short inside its header")
	}
	entries, err := decodeEntries(data, int(start.Sections))
	switch found := Kind(start.Kind[:]); {
	case start.Version > Version && err != nil:
		return nil, fmt.Errorf("%w; or else %w", newerError(start.Version), ErrDamaged)
	case start.Version > Version:
		return nil, newerError(start.Version)
	case err != nil:
		return nil, err
	case start.Version == 0:
		return nil, Damaged("it has index format 0, which never was")
	case found != kind && kind == IndexFile:
		return nil, fmt.Errorf("a suffixer %s file, not an index: `suffixer parts merge` makes the index", found.noun())
	case found != kind:
		return nil, fmt.Errorf("a suffixer %s file, not a %s", found.noun(), kind.noun())
	}
	return entries, checkTiling(entries, size)
}

func newerError(version uint32) error {
	return fmt.Errorf("it has index format %d, and this suffixer reads up to format %d: use a newer suffixer, or index the genome again", version, Version)
}

func decodeEntries(data []byte, sections int) ([]entry, error) {
	if sections > maxSections {
		return nil, Damaged("its header lists %d sections", sections)
	}
	end := int(headerBytes(sections)) - sumBytes
	if len(data) < end+sumBytes {
		return nil, Damaged("it is cut short inside its header")
	}
	if crc32.Checksum(data[:end], castagnoli) != order.Uint32(data[end:]) {
		return nil, Damaged("its header fails its checksum")
	}
	entries := make([]entry, sections)
	_, err := binary.Decode(data[preambleBytes:], order, entries)
	return entries, err
}

func checkTiling(entries []entry, size int64) error {
	end := headerBytes(len(entries))
	for _, e := range entries {
		if e.Offset != end || e.Size < 0 || e.Size > 1<<52 {
			return Damaged("section %q is out of place", e.tag())
		}
		end += e.Size
	}
	if size < end {
		return Damaged("it is cut short, at %d of %d bytes", size, end)
	}
	if size > end {
		return Damaged("%d stray bytes follow its end", size-end)
	}
	return nil
}
