package maximal

import "github.com/suffixer/suffixer/internal/genome"

// A Place converts to an index.Place.
type Place struct {
	Record     int
	Start, End int
}

// PlaceAt returns the place of length letters from a position of g's forward
// text, cut to the length of its record.
func PlaceAt(g *genome.Genome, pos, length int) Place {
	record, start := g.Locate(pos)
	return Place{record, start, start + min(length, g.Records()[record].Length)}
}
