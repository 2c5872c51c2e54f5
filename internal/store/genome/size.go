package genome

import (
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// ArraysBytes estimates the memory that a call of Arrays would add.
func (g *Genome) ArraysBytes() (bytes int64) {
	text := g.Text()
	if g.arrays.Load() != nil {
		return 0
	}
	if file, ok := g.store.(interface{ Size() int64 }); ok {
		return file.Size() - packed.Bytes(text.Len(), text.Shift())
	}
	layout := arrays.NewLayout(text, g.Alphabet().Size())
	for _, size := range layout.Sizes() {
		bytes += int64(size)
	}
	return bytes + int64(layout.Rows+layout.Rows/4) // for the LCP values
}
