package genome

// A Place converts to an index.Place.
type Place struct {
	Record     int
	Start, End int
}

// PlaceAt returns the place of length letters from a text position, cut to the
// length of its record.
func (g *Genome) PlaceAt(pos, length int) Place {
	record, start := g.Locate(pos)
	return Place{record, start, start + min(length, g.contents.Records[record].Length)}
}
