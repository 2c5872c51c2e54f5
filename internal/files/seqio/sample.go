package seqio

import "io"

// tooMany makes a guess err a little on the high side, which costs less than to
// fall short.
const tooMany = 1.05

// Expected guesses how many letters the file has, or returns 0 if its size is
// not known. Call it after Sample and the first Next.
func (s *Scanner) Expected() int {
	left := float64(s.file.Size()) - float64(s.offset())
	switch {
	case left <= 0:
		return 0
	case s.parser != nil:
		return int(s.parser.lettersIn(left)) + 2
	}
	return int(min(s.sampleDensity*tooMany+0.01, 1)*left) + 2
}

// Sample returns the letters at the start of the text. Call it before Next. A
// format that declares its alphabet gives none.
func (s *Scanner) Sample() []byte {
	if s.parser != nil {
		return nil
	}
	start := s.start()
	trial := &Scanner{text: text{file: &File{}, window: start, err: io.EOF}}
	letters, n := make([]byte, len(start)+1), 0
	// A fault just ends the sample: the real scan will meet it and say where.
	for trial.Next() == nil {
		for {
			got, err := trial.Read(letters[n:])
			if n += got; err != nil {
				break
			}
		}
	}
	s.sampleDensity = float64(n) / float64(max(len(start), 1))
	return letters[:n]
}
