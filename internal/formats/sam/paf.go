package sam

import (
	"github.com/suffixer/suffixer/internal/formats/paf"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

// appendPAF keeps minimap2's conventions: /1 and /2 tell mates apart, and an
// unaligned read has * for its strand and its target.
func (e *Encoder) appendPAF(out *Output, l *line) {
	// The name is appended here, and the query's Name is only what follows it.
	b := append(out.Chunk, l.Name...)
	columns := paf.Line{Query: paf.Side{Length: len(l.Letters)}, Target: paf.Side{Name: "*"}, Strand: '*'}
	switch {
	case l.flags.Has(mapping.First):
		columns.Query.Name = "/1"
	case l.flags.Has(mapping.Last):
		columns.Query.Name = "/2"
	}
	if l.flags.Has(mapping.Unaligned) {
		b = append(columns.Append(b), "\tNH:i:0"...)
	} else {
		p, record := &l.own, &e.records[l.Record]
		columns.Query.Start = l.ReadStart(p.clipped, p.length)
		columns.Query.End = columns.Query.Start + p.length
		columns.Target = paf.Side{Name: record.Name, Length: record.Length, Start: p.start, End: p.start + p.length}
		columns.Strand, columns.Matches, columns.Columns, columns.MapQ = l.strand(), p.length-len(p.mismatches), p.length, l.MapQ
		b = l.appendPAFTags(columns.Append(b))
	}
	out.Chunk = append(append(b, l.Tags...), '\n')
}

func (l *line) appendPAFTags(b []byte) []byte {
	if l.flags.Has(mapping.Secondary) {
		b = append(b, "\ttp:A:S"...)
	} else {
		b = append(b, "\ttp:A:P"...)
	}
	b = l.appendCounts(appendInt(append(b, "\tNM:i:"...), len(l.own.mismatches)))
	return append(appendInt(append(b, "\tcg:Z:"...), l.own.length), 'M')
}
