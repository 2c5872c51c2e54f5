package seqio

import (
	"bytes"
	"encoding/binary"
)

// NextFourLines is Next, AppendLetters and AppendQuality in one step and without
// their copies, for a FASTQ record as sequencers write it: four lines, with only
// letters on the second and a bare + on the third. Before anything else it
// stays where it is and returns nil, and Next has to be called. The slices are
// valid until the next call of any method.
func (s *Scanner) NextFourLines() (letters, quality []byte) {
	rest := s.window[s.pos:]
	if s.stage != atHeader || s.failure != nil || !s.IsFASTQ() || s.parser != nil || len(rest) == 0 || rest[0] != '@' {
		return nil, nil
	}
	end := bytes.IndexByte(rest, '\n')
	if end < 2 || end > cap(s.Header) {
		return nil, nil
	}
	header, rest := rest[1:end], rest[end+1:]
	n := bytes.IndexByte(rest, '\n')
	if n < 1 || len(rest) < 2*n+4 || string(rest[n:n+3]) != "\n+\n" || rest[2*n+3] != '\n' {
		return nil, nil
	}
	letters, quality = rest[:n], rest[n+3:2*n+3]
	nameEnd := bytes.IndexByte(header, ' ')
	if nameEnd < 0 {
		nameEnd = len(header)
	} else if bytes.IndexByte(header, 0) >= 0 {
		return nil, nil
	}
	if nameEnd == 0 || !printableASCII(header[:nameEnd]) || !allValid(letters, quality) {
		return nil, nil
	}
	s.Header = append(s.Header[:0], header...)
	s.Name, s.Line, s.length = s.Header[:nameEnd], s.line, n
	s.Number, s.line, s.pos = s.Number+1, s.line+4, s.pos+end+2*n+5
	return letters, quality
}

func printableASCII(b []byte) bool { return qualityRun(b) == len(b) }

// allValid checks as many letters as qualities, eight or more, with no branch on them.
func allValid(letters, quality []byte) bool {
	check := func(letters, quality []byte) uint64 {
		return outside(binary.LittleEndian.Uint64(letters)|0x20*ones, 'a', 'z') | outside(binary.LittleEndian.Uint64(quality), '!', '~')
	}
	last := len(letters) - 8
	if last < 0 {
		return false
	}
	odd := check(letters[last:], quality[last:])
	for i := 0; i < last; i += 8 {
		odd |= check(letters[i:i+8], quality[i:i+8])
	}
	return odd == 0
}
