package seqio

import "bytes"

// An opener makes a Scanner ready for a format other than FASTA and FASTQ.
type opener func(*Scanner) error

func binaryOpener(head []byte) opener {
	switch string(head[:min(len(head), 4)]) {
	case twoBitLittleEndian, twoBitBigEndian:
		return openTwoBit
	case bamMagic:
		return openBAM
	}
	return nil
}

// textOpener tells a format by one of the lines in the start of a text. A keyword
// is not enough, for it may head a column in a table of patterns.
func textOpener(line, start []byte) opener {
	keyword, rest := cutWord(line)
	switch keyword := string(keyword); {
	case keyword == genBank.firstKeyword && (bytes.Contains(rest, []byte(" bp")) || genBank.hasSecondKeyword(start)):
		return genBank.open
	case keyword == embl.firstKeyword && (bytes.HasPrefix(line, []byte("ID   ")) && bytes.Contains(rest, []byte(";")) || embl.hasSecondKeyword(start)):
		return embl.open
	case bytes.IndexByte(line, '\t') < 0 && len(keyword) != 1 && keyword != gffMark: // spares a list of patterns the rest
		return nil
	case gfaLine.Match(line):
		return openGFA
	case gffLine.Match(line):
		return openGFF
	}
	return nil
}
