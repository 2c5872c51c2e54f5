package index

import (
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

// A Summary counts what a genome holds.
type Summary struct {
	Length   int // letters and barriers in all records
	Barriers int // records' ends are not counted
	GC       int // letters that are C or G; 0 in protein

	Format    int   // the version of the index file's format; 0 if there is no such file
	FileBytes int64 // that file's size
}

// Summary takes O(1) time from an index file, and otherwise O(n/32).
func (g *Genome) Summary() Summary {
	inner := g.inner()
	if genome.Hold(inner) != nil {
		return Summary{}
	}
	defer genome.Release(inner)
	s := Summary{Length: inner.Text().Len() - g.NumRecords()}
	if file, ok := inner.Store().(*sfx.Index); ok {
		s.Barriers, s.GC = s.Length-int(file.Meta.Rows), int(file.Meta.GC)
		s.Format, s.FileBytes = sfx.Version, file.Size()
	} else {
		s.Barriers, s.GC = s.Length-inner.Text().Letters(), inner.Assembly().CountGC()
	}
	return s
}
