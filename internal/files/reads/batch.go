// Package reads turns one or two files of sequencing reads into batches, in
// which each read is followed by its mate, if it has one.
package reads

// MaxLength is the most letters that a read may have: its BAM record must stay
// under 2 GiB.
const MaxLength = 1 << 30

const (
	// A batch ends at either of these, so that it stays in cache with its output.
	batchBytes = 224 << 10
	batchReads = 2048
	// A read of more letters than this is checked against the limit on memory.
	longRead = 1 << 20
)

// A Read lasts until its batch is filled again.
type Read struct {
	Name    []byte // the same for both mates
	Letters []byte // as sequenced
	Quality []byte // Phred+33, or empty
	Tags    []byte // SAM tags from the header, each after a tab
	Origin  int    // the line of its header, or its index in a list
}

// A Batch is a thread's share of the reads, in input order. It reuses its memory.
type Batch struct {
	Reads []Read

	data    []byte
	records []record
}

// A record says where the parts of a read start in a batch's data, which may
// still move.
type record struct {
	name, tags, letters, quality, end int
	origin                            int
}

// Reset empties the batch.
func (b *Batch) Reset() {
	if cap(b.data) > longRead {
		b.data = nil
		clear(b.Reads[:cap(b.Reads)])
	}
	b.Reads, b.data, b.records = b.Reads[:0], b.data[:0], b.records[:0]
}

// Full reports whether the batch is large enough to be worked on.
func (b *Batch) Full() bool {
	return len(b.data) >= batchBytes || len(b.records)+len(b.Reads) >= batchReads
}

// Add copies a read that comes from no file.
func (b *Batch) Add(name, letters string, origin int) {
	start := len(b.data)
	b.data = append(append(b.data, name...), letters...)
	b.Reads = append(b.Reads, Read{Name: b.data[start:][:len(name)], Letters: b.data[start+len(name):], Origin: origin})
}

// resolve makes the Reads of the records.
func (b *Batch) resolve() {
	b.Reads = append(b.Reads, make([]Read, len(b.records))...)
	for i := range b.records {
		r, read := &b.records[i], &b.Reads[i]
		read.Name, read.Tags = b.data[r.name:r.tags], b.data[r.tags:r.letters]
		read.Letters, read.Quality, read.Origin = b.data[r.letters:r.quality], b.data[r.quality:r.end], r.origin
	}
}
