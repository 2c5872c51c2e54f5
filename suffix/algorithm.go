// Package suffix builds suffix arrays.
package suffix

import "github.com/suffixer/suffixer/internal/rows"

// An Algorithm names a suffix sorter. All give the same result.
type Algorithm uint8

// The sorters.
const (
	// Cover, the default, is DC3 over a wide difference cover, on all cores.
	Cover = Algorithm(rows.Cover)
	// DC3 is the textbook algorithm of Kärkkäinen and Sanders.
	DC3 = Algorithm(rows.DC3)
	// Doubling is the prefix doubling of Larsson and Sadakane.
	Doubling = Algorithm(rows.Doubling)
	// External is DC3 as scans and sorts of tuples on disk.
	External = Algorithm(rows.External)
)
