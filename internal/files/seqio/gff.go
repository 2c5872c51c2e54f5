package seqio

import "regexp"

const gffMark = "##gff-version"

// gffLine matches the line that starts a GFF file, or a feature if that is missing.
var gffLine = regexp.MustCompile(`^(` + gffMark + `|([^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t)`)

// openGFF passes over the features of a GFF3 file. What follows them is FASTA.
func openGFF(s *Scanner) error {
	for {
		if err := s.skipFiller(); err != nil {
			return err
		}
		switch next := s.peek(1); {
		case len(next) == 0:
			return s.file.Errorf(0, "this is GFF without a ##FASTA section, so it holds no sequence: give the genome's FASTA file")
		case next[0] == '>':
			return nil
		}
		s.skipLine()
	}
}
