package seqio

import "io"

// Sample returns the letters at the start of the text, and a guess at how many
// the whole file has, or 0 if its size is not known. Call it before Next. A
// format that declares its alphabet gives no letters.
func (s *Scanner) Sample() (letters []byte, expected int) {
	var share float64
	if s.parser != nil {
		share = s.parser.lettersPerByte()
	} else {
		// It errs a little on the high side, which costs less than to fall short.
		letters = s.firstLetters()
		share = min(float64(len(letters))/float64(max(len(s.start()), 1))*1.05+0.01, 1)
	}
	if left := s.file.Size() - int64(s.offset()); left > 0 {
		expected = int(share*float64(left)) + 2
	}
	return letters, expected
}

func (s *Scanner) firstLetters() []byte {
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
	return letters[:n]
}
