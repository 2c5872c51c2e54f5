package load

import (
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// noteLowerCase keeps the runs of lower case in letters that are about to be added.
func (c *collector) noteLowerCase(letters []byte) (err error) {
	base := c.text.len()
	for i := 0; i < len(letters); i++ {
		start := i
		for i < len(letters) && letters[i] >= 'a' {
			i++
		}
		switch last := len(c.lowerCase) - 1; {
		case i == start:
		case last >= 0 && c.lowerCase[last].End == base+start:
			c.lowerCase[last].End = base + i
		default:
			if c.lowerCase, err = seqio.Grow(c.lowerCase, 1, c.job.Memory); err != nil {
				return err
			}
			c.lowerCase = append(c.lowerCase, genome.Interval{Start: base + start, End: base + i})
		}
	}
	return nil
}
