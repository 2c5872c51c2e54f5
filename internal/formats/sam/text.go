package sam

import (
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

func (e *Encoder) appendSAM(out *Output, l *line) {
	b := append(out.Chunk, l.Name...)
	b = appendInt(append(b, '\t'), int(l.flags))
	b = append(append(b, '\t'), e.name(l.Record)...)
	b = appendInt(append(b, '\t'), l.own.start+1)
	b = appendInt(append(b, '\t'), l.MapQ)
	if l.flags.Has(mapping.Unaligned) {
		b = append(b, "\t*"...)
	} else {
		b = appendCigar(append(b, '\t'), &l.own, len(l.Letters))
	}
	switch l.Mate.Record {
	case mapping.Nowhere.Record:
		out.Chunk = append(b, "\t*\t0\t0\t"...)
	case l.Record:
		b = appendInt(append(b, "\t=\t"...), l.Mate.Start+1)
		out.Chunk = append(appendInt(append(b, '\t'), l.Span), '\t')
	default:
		b = append(append(b, '\t'), e.name(l.Mate.Record)...)
		out.Chunk = append(appendInt(append(b, '\t'), l.Mate.Start+1), "\t0\t"...)
	}
	appendSequence(out, l)
	out.Chunk = append(e.appendTextTags(out.Chunk, l), '\n')
}

func (e *Encoder) name(record int) string {
	if record < 0 {
		return "*"
	}
	return e.names[record]
}

func appendSequence(out *Output, l *line) {
	reverse := l.flags.Has(mapping.Reverse)
	for done := 0; done < len(l.Letters); done += piece {
		out.Chunk = appendLetters(out.Chunk, pieceOf(l.Letters, done, reverse), l.Plain, reverse)
		out.Spill()
	}
	if len(l.Letters) == 0 {
		out.Chunk = append(out.Chunk, '*')
	}
	out.Chunk = append(out.Chunk, '\t')
	for done := 0; done < len(l.Quality); done += piece {
		out.Chunk = appendQuality(out.Chunk, pieceOf(l.Quality, done, reverse), reverse)
		out.Spill()
	}
	if len(l.Quality) == 0 {
		out.Chunk = append(out.Chunk, '*')
	}
}

func (e *Encoder) appendTextTags(b []byte, l *line) []byte {
	if !l.flags.Has(mapping.Unaligned) {
		b = appendInt(append(b, "\tNM:i:"...), len(l.own.mismatches))
		b = l.appendMD(append(b, "\tMD:Z:"...))
		b = l.appendCounts(b)
		if l.other.length > 0 {
			b = l.appendSA(append(b, "\tSA:Z:"...), e.name(l.Record))
		}
	}
	if e.group != "" {
		b = append(append(b, "\tRG:Z:"...), e.group...)
	}
	return append(b, l.Tags...)
}

func (l *line) appendCounts(b []byte) []byte {
	if l.Best == 1 && l.Others == 0 && l.Reported == 1 {
		return append(b, "\tX0:i:1\tX1:i:0\tNH:i:1"...)
	}
	b = appendInt(append(b, "\tX0:i:"...), min(l.Best, largestTag))
	b = appendInt(append(b, "\tX1:i:"...), min(l.Others, largestTag))
	return appendInt(append(b, "\tNH:i:"...), min(l.Reported, largestTag))
}

// appendSA appends the value of SA, which points to the other part.
func (l *line) appendSA(b []byte, record string) []byte {
	b = appendInt(append(append(b, record...), ','), l.other.start+1)
	b = appendCigar(append(b, ',', l.strand(), ','), &l.other, len(l.Letters))
	b = appendInt(append(b, ','), l.MapQ)
	return append(appendInt(append(b, ','), len(l.other.mismatches)), ';')
}

func appendCigar(b []byte, p *part, letters int) []byte {
	if p.length == letters && letters <= longestOp {
		return append(appendInt(b, letters), 'M')
	}
	for _, op := range p.cigar(make([]uint32, 0, mostOps), letters) {
		b = append(appendInt(b, int(op>>4)), "MIDNS"[op&15])
	}
	return b
}

// appendInt is inlined, and so spares a call for the single digits of most fields.
func appendInt(b []byte, n int) []byte {
	if uint(n) < 10 {
		return append(b, '0'+byte(n))
	}
	return table.AppendInt(b, n)
}
