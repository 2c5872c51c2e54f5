package sfx

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

// pieceBytes is summed and copied in one step, and stays in cache between them.
const pieceBytes = 256 << 10

// hugePageBytes, written at once and at a multiple of itself, is what lets Linux
// cache a file in huge pages. Searches of the mapped file then miss the TLB less,
// which takes a quarter off the time of align.
const hugePageBytes = 2 << 20

// A Section is a part of a file that is about to be written: Data, or else Size
// bytes that come later through Writer.Section. The last may grow past its Size.
type Section struct {
	Tag  Tag
	Data []byte
	Size int
}

// Align appends a section of zeros, so that the one section still to be added
// starts at a multiple of 64 bytes, and can be mapped as words.
func Align(sections []Section) []Section {
	end := int(headerBytes(len(sections) + 2))
	for _, section := range sections {
		end += len(section.Data) + section.Size
	}
	return append(sections, Section{Tag: "ZERO", Data: make([]byte, -end&63)})
}

// A Writer fills the sections of a new file side by side, each from its start.
type Writer struct {
	file     io.WriterAt
	kind     Kind
	sections []*sectionWriter
	unsynced int
}

type sectionWriter struct {
	entry
	parent  *Writer
	pending []byte // with room for a huge page, or nil if writes go straight through
}

// NewWriter lays out a file and writes the sections that have their Data.
func NewWriter(ctx context.Context, file io.WriterAt, kind Kind, sections []Section) (*Writer, error) {
	w := &Writer{file: file, kind: kind}
	offset := headerBytes(len(sections))
	for _, section := range sections {
		out := &sectionWriter{entry{Tag: [4]byte([]byte(section.Tag)), Offset: offset}, w, nil}
		w.sections = append(w.sections, out)
		offset += int64(len(section.Data) + section.Size)
		for data := section.Data; len(data) > 0; {
			n := min(len(data), out.pageLeft())
			if err := cmp.Or(ctx.Err(), out.write(data[:n])); err != nil {
				return nil, err
			}
			data = data[n:]
		}
	}
	return w, nil
}

// Section returns the writer of one of the sections that NewWriter was given.
func (w *Writer) Section(tag Tag) io.Writer { return w.section(tag) }

// gather makes a section go to the file in huge pages, at the cost of one in memory.
func (w *Writer) gather(tag Tag) { w.section(tag).pending = make([]byte, 0, hugePageBytes) }

func (w *Writer) section(tag Tag) *sectionWriter {
	return w.sections[slices.IndexFunc(w.sections, func(s *sectionWriter) bool { return s.tag() == tag })]
}

// Finish writes the header. Until then the file lacks even its magic number.
func (w *Writer) Finish() error {
	var entries []entry
	for i, section := range w.sections {
		if err := section.write(section.pending); err != nil {
			return err
		}
		if i+1 < len(w.sections) && section.Offset+section.Size != w.sections[i+1].Offset {
			return fmt.Errorf("section %s got %d bytes, not the number laid out for it", section.tag(), section.Size)
		}
		entries = append(entries, section.entry)
	}
	_, err := w.file.WriteAt(encodeHeader(w.kind, entries), 0)
	return err
}

// pageLeft returns how many bytes lie between those that are written and the next huge page.
func (s *sectionWriter) pageLeft() int { return hugePageBytes - int((s.Offset+s.Size)%hugePageBytes) }

func (s *sectionWriter) Write(data []byte) (int, error) {
	for piece := range slices.Chunk(data, pieceBytes) {
		if s.pending != nil {
			n := min(len(piece), s.pageLeft()-len(s.pending))
			if s.pending = append(s.pending, piece[:n]...); len(s.pending) < s.pageLeft() {
				continue
			}
			if err := s.write(s.pending); err != nil {
				return 0, err
			}
			s.pending = append(s.pending[:0], piece[n:]...)
		} else if err := s.write(piece); err != nil {
			return 0, err
		}
	}
	return len(data), nil
}

func (s *sectionWriter) write(data []byte) error {
	const writeBackBytes = 16 << 20
	if len(data) == 0 {
		return nil
	}
	w := s.parent
	s.Sum = crc32.Update(s.Sum, castagnoli, data)
	if _, err := w.file.WriteAt(data, s.Offset+s.Size); err != nil {
		return err
	}
	s.Size += int64(len(data))
	if w.unsynced += len(data); w.unsynced >= writeBackBytes {
		if file, ok := w.file.(*outfile.File); ok {
			file.StartWriteBack()
		}
		w.unsynced = 0
	}
	return nil
}
