package seqio

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
)

const bamMagic = "BAM\x01"

// The bits of a record's flag that matter for a read.
const (
	bamPaired, bamUnmapped, bamReverse = 0x1, 0x4, 0x10
	bamFirst, bamSecond                = 0x40, 0x80
	bamSecondary, bamSupplementary     = 0x100, 0x800
)

// A bamFile reads unaligned BAM (SAM specification, section 4.2) as the FASTQ
// that it stands for. The File has already taken off the BGZF.
type bamFile struct {
	*Scanner
	record           []byte
	header           []byte
	letters, quality []byte
	flag             uint16
}

func openBAM(s *Scanner) error {
	b := &bamFile{Scanner: s}
	s.parser, s.Declared, s.mark = b, alphabet.DNA, '@'
	if _, err := b.take(len(bamMagic)); err != nil {
		return err
	}
	if err := b.readSized(); err != nil { // the header's text
		return err
	}
	count, err := b.take(4)
	if err != nil {
		return err
	}
	for range binary.LittleEndian.Uint32(count) {
		if err := b.readSized(); err != nil { // a reference's name
			return err
		}
		if _, err := b.take(4); err != nil {
			return err
		}
	}
	return nil
}

// readSized reads a size and as many bytes, which take memory only as they come.
func (b *bamFile) readSized() error {
	size, err := b.take(4)
	if err != nil {
		return err
	}
	b.record = b.record[:0]
	for left := int(binary.LittleEndian.Uint32(size)); left > 0; {
		piece, err := b.take(min(left, startSize))
		if err != nil {
			return err
		}
		if b.record, err = appendChecked(&b.text, b.record, piece...); err != nil {
			return err
		}
		left -= len(piece)
	}
	return nil
}

func (*bamFile) lettersIn(size float64) float64 { return size / 1.5 }

func (b *bamFile) nextRecord() error {
	const fixedSize = 32
	le := binary.LittleEndian
	for {
		if len(b.peek(1)) == 0 {
			if err := b.end(); err != nil {
				return err
			}
			return io.EOF
		}
		if err := b.readSized(); err != nil {
			return err
		}
		if len(b.record) < fixedSize {
			return b.damaged()
		}
		if b.flag = le.Uint16(b.record[14:]); b.flag&(bamSecondary|bamSupplementary) == 0 {
			break
		}
	}
	length, nameEnd := int(le.Uint32(b.record[16:])), fixedSize+int(b.record[8])
	lettersAt := nameEnd + 4*int(le.Uint16(b.record[12:]))
	qualityAt := lettersAt + (length+1)/2
	if qualityAt+length > len(b.record) {
		return b.damaged()
	}
	name := bytes.TrimRight(b.record[fixedSize:nameEnd], "\x00")
	if b.flag&bamUnmapped == 0 {
		return b.errorf("this is BAM with alignments, such as that of read %s, and only unaligned BAM is read: convert it with samtools collate and samtools fastq", Quote(name))
	}
	b.header = append(b.header[:0], name...)
	if b.file.opts.BAMTags {
		var whole bool
		if b.header, whole = appendSAMTags(b.header, b.record[qualityAt+length:]); !whole {
			return b.damaged()
		}
	}
	if err := b.decode(b.record[lettersAt:qualityAt], b.record[qualityAt:qualityAt+length]); err != nil {
		return err
	}
	return b.beginRecord(0, b.header)
}

func (b *bamFile) damaged() error {
	return b.errorf("the BAM file is damaged at read %d: copy or download it again", b.Number+1)
}

// decode gives the read as it was sequenced. An aligner may have turned one that
// it did not place, to match its mate.
func (b *bamFile) decode(packed, quality []byte) (err error) {
	const noQuality, highestQuality = 0xFF, '~' - '!'
	letters := "NACMGRSVTWYHKDBN"
	if b.flag&bamReverse != 0 {
		letters = "NTGKCYSBAWRDMHVN"
	}
	if b.letters, err = reserve(&b.text, b.letters[:0], 2*len(packed)); err != nil {
		return err
	}
	for _, two := range packed {
		b.letters = append(b.letters, letters[two>>4], letters[two&15])
	}
	b.letters, b.quality = b.letters[:len(quality)], quality
	if len(quality) > 0 && quality[0] == noQuality {
		b.quality = nil
	}
	for i, q := range b.quality {
		b.quality[i] = '!' + min(q, highestQuality)
	}
	if b.flag&bamReverse != 0 {
		slices.Reverse(b.letters)
		slices.Reverse(b.quality)
	}
	return nil
}

func (b *bamFile) copyLetters(p []byte) int { return copy(p, b.letters[b.length:]) }

func (b *bamFile) passOther() error {
	b.stage = atHeader
	return nil
}

// Mate returns 1 or 2 if the file marks the current read as that mate of a
// pair, as only BAM does, and else 0.
func (s *Scanner) Mate() int {
	if b, ok := s.parser.(*bamFile); ok {
		switch b.flag & (bamPaired | bamFirst | bamSecond) {
		case bamPaired | bamFirst:
			return 1
		case bamPaired | bamSecond:
			return 2
		}
	}
	return 0
}
