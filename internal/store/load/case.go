package load

import (
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// noteLowerCase keeps the runs of lower case in letters that are about to be added.
func (a *assembly) noteLowerCase(letters []byte) (err error) {
	base := a.text.len()
	for i := 0; i < len(letters); i++ {
		start := i
		for i < len(letters) && letters[i] >= 'a' {
			i++
		}
		switch last := len(a.lowerCase) - 1; {
		case i == start:
		case last >= 0 && a.lowerCase[last].End == base+start:
			a.lowerCase[last].End = base + i
		default:
			if a.lowerCase, err = seqio.Grow(a.lowerCase, 1, a.job.Memory); err != nil {
				return err
			}
			a.lowerCase = append(a.lowerCase, genome.Interval{Start: base + start, End: base + i})
		}
	}
	return nil
}
