package sfx

import (
	"encoding/binary"
	"unsafe"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The sections that hold a genome, in an index and in a plan.
const (
	metaTag    Tag = "META"
	recordsTag Tag = "RECS"
	gapsTag    Tag = "GAPS"
	lettersTag Tag = "TEXT"
	stopsTag   Tag = "STOP"
	nearTag    Tag = "NEAR"
)

// genomeTags are in the order of GenomeSections.
var genomeTags = []Tag{metaTag, recordsTag, gapsTag, lettersTag, stopsTag, nearTag}

// Meta is what a file says of its genome before any pass over it.
type Meta struct {
	Radix, TextLen, Rows int64
	Records, Gaps        int64
	GC                   int64 // letters that are C or G; 0 in protein
	K, PosBits, RowBits  int64
}

// Layout returns the shape of the genome's arrays.
func (m Meta) Layout() arrays.Layout {
	return arrays.Layout{
		TextLen: int(m.TextLen), Rows: int(m.Rows), Radix: int(m.Radix),
		K: int(m.K), PosBits: int(m.PosBits), RowBits: int(m.RowBits),
	}
}

// Alphabet returns DNA or Protein.
func (m Meta) Alphabet() alphabet.Alphabet {
	if int(m.Radix) == alphabet.DNA.Size() {
		return alphabet.DNA
	}
	return alphabet.Protein
}

// GenomeSections returns the sections of a genome whose arrays have a layout.
// File names and circles are left out: they are not the genome's own.
func GenomeSections(g *genome.Genome, layout arrays.Layout) []Section {
	gaps, count := encodeGaps(g.Gaps())
	meta := Meta{
		Radix: int64(layout.Radix), TextLen: int64(layout.TextLen), Rows: int64(layout.Rows),
		Records: int64(len(g.Records())), Gaps: int64(count), GC: int64(g.Assembly().CountGC()),
		K: int64(layout.K), PosBits: int64(layout.PosBits), RowBits: int64(layout.RowBits),
	}
	letters, stops, near := g.Text().Raw()
	return []Section{
		{Tag: metaTag, Data: Encode(meta)},
		{Tag: recordsTag, Data: encodeRecords(g.Records())},
		{Tag: gapsTag, Data: gaps},
		{Tag: lettersTag, Data: letters},
		{Tag: stopsTag, Data: stops},
		{Tag: nearTag, Data: near},
	}
}

// ReadMeta returns what GenomeSections put first, in O(1) time.
func (f *File) ReadMeta() (Meta, error) {
	meta, err := Decode[Meta](f, metaTag)
	if err != nil {
		return meta, err
	}
	if err := meta.Layout().Validate(); err != nil {
		return meta, Damaged("%w", err)
	}
	if meta.Alphabet().Size() != int(meta.Radix) || uint64(meta.GC) > uint64(meta.Rows) ||
		uint64(meta.Records) > uint64(meta.TextLen-meta.Rows) || uint64(meta.Gaps) > uint64(meta.TextLen-meta.Rows) {
		return meta, Damaged("no genome has the counts %+v", meta)
	}
	return meta, nil
}

// MapText returns the genome's text in place, in O(1) time.
func (f *File) MapText(meta Meta, budget run.Budget) (*packed.Text, error) {
	raw, err := f.Map(budget, "holding the genome", lettersTag, stopsTag, nearTag)
	if err != nil {
		return nil, err
	}
	text, err := packed.FromRaw(int(meta.TextLen), genome.Shift(meta.Alphabet()), raw[0], raw[1], raw[2])
	if err != nil {
		return nil, Damaged("%w", err)
	}
	return text, nil
}

// ReadContents maps the text and reads the records, under a cap on memory.
func (f *File) ReadContents(meta Meta, budget run.Budget) (genome.Contents, error) {
	contents := genome.Contents{Alphabet: meta.Alphabet()}
	records, err := f.load(recordsTag, budget)
	if err != nil {
		return contents, err
	}
	gaps, err := f.load(gapsTag, budget)
	if err != nil {
		return contents, err
	}
	if meta.Records > int64(len(records)) || meta.Gaps > int64(len(gaps)) {
		return contents, Damaged("it lists fewer records than it counts")
	}
	if contents.Text, err = f.MapText(meta, budget); err != nil {
		return contents, err
	}
	need := meta.Records*int64(unsafe.Sizeof(genome.Record{})) + meta.Gaps*int64(unsafe.Sizeof(genome.Gap{}))
	if err := budget.Take(need, "holding the genome"); err != nil {
		return contents, err
	}
	if contents.Records, err = decodeRecords(records, meta); err != nil {
		return contents, err
	}
	contents.Gaps, err = decodeGaps(gaps, meta)
	return contents, err
}

func encodeRecords(records []genome.Record) []byte {
	size := 0
	for _, r := range records {
		size += len(r.Name) + len(r.Header) + 6
	}
	data := make([]byte, 0, size)
	for _, r := range records {
		data = binary.AppendUvarint(data, uint64(r.Length))
		data = append(binary.AppendUvarint(data, uint64(len(r.Name))), r.Name...)
		data = append(binary.AppendUvarint(data, uint64(len(r.Header))), r.Header...)
	}
	return data
}

func decodeRecords(data []byte, meta Meta) ([]genome.Record, error) {
	in, offset := fields{data: data}, 0
	records := make([]genome.Record, meta.Records)
	for i := range records {
		length := in.number(int(meta.TextLen) - offset - 1)
		records[i] = genome.Record{Offset: offset, Length: length, Name: in.text(), Header: in.text()}
		offset += length + 1
	}
	if !in.finished() || offset != int(meta.TextLen) {
		return nil, Damaged("its records do not add up to its text")
	}
	return records, nil
}

// encodeGaps joins gaps of one letter that touch, so that the bytes do not
// depend on how the input was cut into lines.
func encodeGaps(gaps []genome.Gap) (data []byte, count int) {
	for end := 0; len(gaps) > 0; count++ {
		gap := gaps[0]
		for gaps = gaps[1:]; len(gaps) > 0 && gaps[0].Letter == gap.Letter && gaps[0].Start == gap.Start+gap.Length; gaps = gaps[1:] {
			gap.Length += gaps[0].Length
		}
		for _, field := range []int{gap.Start - end, gap.Length, int(gap.Letter)} {
			data = binary.AppendUvarint(data, uint64(field))
		}
		end = gap.Start + gap.Length
	}
	return data, count
}

func decodeGaps(data []byte, meta Meta) ([]genome.Gap, error) {
	in, end := fields{data: data}, 0
	gaps := make([]genome.Gap, meta.Gaps)
	for i := range gaps {
		start := end + in.number(int(meta.TextLen)-end)
		gaps[i] = genome.Gap{Start: start, Length: in.number(int(meta.TextLen) - start), Letter: byte(in.number('Z'))}
		end = start + gaps[i].Length
	}
	if !in.finished() {
		return nil, Damaged("its barrier letters lie outside its text")
	}
	return gaps, nil
}

// fields reads varints and counted strings, and remembers a fault.
type fields struct {
	data []byte
	bad  bool
}

func (f *fields) finished() bool { return !f.bad && len(f.data) == 0 }

func (f *fields) number(most int) int {
	value, n := binary.Uvarint(f.data)
	if n <= 0 || most < 0 || value > uint64(most) {
		f.bad = true
		return 0
	}
	f.data = f.data[n:]
	return int(value)
}

// text shares the section's copy, which nothing writes to again.
func (f *fields) text() string {
	n := f.number(len(f.data))
	if n == 0 || n > len(f.data) {
		f.bad = f.bad || n > 0
		return ""
	}
	text := unsafe.String(&f.data[0], n)
	f.data = f.data[n:]
	return text
}
