package sam

import "github.com/suffixer/suffixer/internal/store/genome"

type pafEncoder struct{ records []genome.Record }

// NewPAF returns an encoder of PAF with minimap2's conventions: /1 and /2 tell
// mates apart, and an unaligned read has * for its strand and its target.
func NewPAF(records []genome.Record) Encoder { return pafEncoder{records} }

func (pafEncoder) Header() []byte { return nil }

func (e pafEncoder) Append(out *Output, l *Line) {
	b := append(out.Chunk, l.Name...)
	switch {
	case l.Flag&First != 0:
		b = append(b, "/1"...)
	case l.Flag&Last != 0:
		b = append(b, "/2"...)
	}
	b = appendInt(append(b, '\t'), len(l.Letters))
	if l.Flag&Unaligned != 0 {
		b = append(b, "\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\tNH:i:0"...)
	} else {
		b = e.appendAligned(b, l)
	}
	out.Chunk = append(b, '\n')
	out.Spill()
}

func (e pafEncoder) appendAligned(b []byte, l *Line) []byte {
	from := l.Clipped
	if l.Flag&Reverse != 0 {
		from = len(l.Letters) - l.Clipped - l.Length
	}
	b = appendInt(append(b, '\t'), from)
	b = appendInt(append(b, '\t'), from+l.Length)
	record := &e.records[l.Record]
	b = append(append(b, '\t', strand(l.Flag), '\t'), record.Name...)
	for _, n := range [...]int{record.Length, l.Start, l.Start + l.Length, l.Length - l.Mismatches, l.Length, l.MapQ} {
		b = appendInt(append(b, '\t'), n)
	}
	if l.Flag&Secondary != 0 {
		b = append(b, "\ttp:A:S"...)
	} else {
		b = append(b, "\ttp:A:P"...)
	}
	b = appendCounts(appendInt(append(b, "\tNM:i:"...), l.Mismatches), l)
	return append(appendInt(append(b, "\tcg:Z:"...), l.Length), 'M')
}
