package sfx

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

// pieceBytes is summed and copied in one step, and stays in cache between them.
const pieceBytes = 256 << 10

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
	parent *Writer
}

// NewWriter lays out a file and writes the sections that have their Data.
func NewWriter(ctx context.Context, file io.WriterAt, kind Kind, sections []Section) (*Writer, error) {
	w := &Writer{file: file, kind: kind}
	offset := headerBytes(len(sections))
	for _, section := range sections {
		out := &sectionWriter{entry{Tag: [4]byte([]byte(section.Tag)), Offset: offset}, w}
		w.sections = append(w.sections, out)
		offset += int64(len(section.Data) + section.Size)
		for piece := range slices.Chunk(section.Data, 64*pieceBytes) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if _, err := out.Write(piece); err != nil {
				return nil, err
			}
		}
	}
	return w, nil
}

// Section returns the writer of one of the sections that NewWriter was given.
func (w *Writer) Section(tag Tag) io.Writer {
	return w.sections[slices.IndexFunc(w.sections, func(s *sectionWriter) bool { return s.tag() == tag })]
}

// Finish writes the header. Until then the file lacks even its magic number.
func (w *Writer) Finish() error {
	var entries []entry
	for i, section := range w.sections {
		if i+1 < len(w.sections) && section.Offset+section.Size != w.sections[i+1].Offset {
			return fmt.Errorf("section %s got %d bytes, not the number laid out for it", section.tag(), section.Size)
		}
		entries = append(entries, section.entry)
	}
	_, err := w.file.WriteAt(encodeHeader(w.kind, entries), 0)
	return err
}

func (s *sectionWriter) Write(data []byte) (int, error) {
	const writeBackBytes = 16 << 20
	w := s.parent
	for piece := range slices.Chunk(data, pieceBytes) {
		s.Sum = crc32.Update(s.Sum, castagnoli, piece)
		if _, err := w.file.WriteAt(piece, s.Offset+s.Size); err != nil {
			return 0, err
		}
		s.Size += int64(len(piece))
		if w.unsynced += len(piece); w.unsynced >= writeBackBytes {
			if file, ok := w.file.(*outfile.File); ok {
				file.StartWriteBack()
			}
			w.unsynced = 0
		}
	}
	return len(data), nil
}
