package answer

import (
	"bytes"
	"os"
)

// A Mask says of each letter of each record whether it is masked.
type Mask map[string][]bool

// LowerCase reads the mask of a plain FASTA file. An n is not masked.
func LowerCase(path string) (Mask, error) {
	text, err := os.ReadFile(path)
	mask := Mask{}
	for record := range bytes.SplitSeq(bytes.TrimPrefix(text, []byte(">")), []byte("\n>")) {
		header, letters, _ := bytes.Cut(record, []byte("\n"))
		name, _, _ := bytes.Cut(header, []byte(" "))
		masked := make([]bool, 0, len(letters))
		for _, c := range letters {
			if c > ' ' {
				masked = append(masked, c >= 'a' && c != 'n')
			}
		}
		mask[string(name)] = masked
	}
	return mask, err
}

// Share returns the part of the letters that is masked.
func (m Mask) Share() float64 {
	masked, all := 0, 0
	for _, letters := range m {
		for _, is := range letters {
			if all++; is {
				masked++
			}
		}
	}
	return float64(masked) / float64(max(all, 1))
}

// F1 returns the harmonic mean of precision and recall, over the records of truth.
func (m Mask) F1(truth Mask) float64 {
	both, either := 0, 0
	for name, letters := range truth {
		for i, is := range letters {
			switch ours := i < len(m[name]) && m[name][i]; {
			case is && ours:
				both++
				fallthrough
			case is || ours:
				either++
			}
		}
	}
	return 2 * float64(both) / float64(max(both+either, 1))
}
