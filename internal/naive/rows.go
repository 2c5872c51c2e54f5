// Package naive holds definitions short enough to verify by eye, and small
// genomes to try them on. Only tests import it.
package naive

import (
	"github.com/suffixer/suffixer/internal/naive/texts"
	"github.com/suffixer/suffixer/internal/packed"
)

// Rows returns the rows of a text by sorting its suffixes as plain slices.
func Rows(text *packed.Text) (pos, lcp []int) { return texts.Rows(text) }
