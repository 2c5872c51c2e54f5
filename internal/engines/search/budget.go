package search

import (
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/run/parallel"
)

const (
	// threadBytes covers a searcher, its batch of input, its waiting output and a
	// compressor.
	threadBytes = 8 << 20
	// leastBytes is what a lone thread takes, whose output never waits.
	leastBytes = 3 << 20
	// listBytes is what all threads together may spend on lists of places.
	listBytes = 96 << 20
	// hitBytes is for two lists, as mates need, and the garbage of their growth.
	hitBytes = 32
)

// Budget returns how many searchers fit in the genome's memory, and sets
// MaxListed to match unless it is set. Call it before the first search.
func (x *Index) Budget() (threads int, err error) {
	opts := x.genome.Options()
	if err := memory.Require(opts.Memory, leastBytes, "searching"); err != nil {
		return 0, err
	}
	threads = parallel.Threads(opts.Threads)
	room := memory.Room(opts.Memory, int64(threads)*threadBytes+listBytes)
	threads = max(min(threads, int(room/threadBytes)), 1)
	if x.MaxListed == 0 {
		x.MaxListed = max(int(min(room-int64(threads)*threadBytes, listBytes))/threads/hitBytes, 1<<14)
	}
	return threads, nil
}
