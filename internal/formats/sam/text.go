package sam

import (
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/internal/store/genome"
)

type textEncoder struct {
	records []genome.Record
	header  []byte
	group   string
}

// NewSAM returns an encoder of SAM 1.6, unless SAM cannot hold a record.
func NewSAM(records []genome.Record, run Run) (Encoder, error) {
	header, err := headerText(records, run)
	if err != nil {
		return nil, err
	}
	return &textEncoder{records, header, run.ReadGroup.id}, nil
}

func (e *textEncoder) Header() []byte { return e.header }

func (e *textEncoder) Append(out *Output, l *Line) {
	b := append(out.Chunk, l.Name...)
	b = appendInt(append(b, '\t'), l.Flag)
	b = append(append(b, '\t'), e.name(l.Record)...)
	b = appendInt(append(b, '\t'), l.Start+1)
	b = appendInt(append(b, '\t'), l.MapQ)
	if l.Flag&Unaligned != 0 {
		b = append(b, "\t*"...)
	} else {
		b = appendCigar(append(b, '\t'), &l.Part, len(l.Letters))
	}
	switch l.Mate.Record {
	case Nowhere.Record:
		out.Chunk = append(b, "\t*\t0\t0\t"...)
	case l.Record:
		b = appendInt(append(b, "\t=\t"...), l.Mate.Start+1)
		out.Chunk = append(appendInt(append(b, '\t'), l.Span), '\t')
	default:
		b = append(append(b, '\t'), e.name(l.Mate.Record)...)
		out.Chunk = append(appendInt(append(b, '\t'), l.Mate.Start+1), "\t0\t"...)
	}
	appendSequence(out, l)
	out.Chunk = append(e.appendTags(out.Chunk, l), '\n')
	out.Spill()
}

func (e *textEncoder) name(record int) string {
	if record < 0 {
		return "*"
	}
	return e.records[record].Name
}

func appendSequence(out *Output, l *Line) {
	reverse := l.Flag&Reverse != 0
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

func (e *textEncoder) appendTags(b []byte, l *Line) []byte {
	if l.Flag&Unaligned == 0 {
		b = appendInt(append(b, "\tNM:i:"...), l.Mismatches)
		b = append(append(b, "\tMD:Z:"...), l.MD...)
		b = appendCounts(b, l)
		if l.Rest.Length > 0 {
			b = appendRest(append(b, "\tSA:Z:"...), e.name(l.Record), l)
		}
	}
	if e.group != "" {
		b = append(append(b, "\tRG:Z:"...), e.group...)
	}
	return b
}

func appendCounts(b []byte, l *Line) []byte {
	if l.Best == 1 && l.Others == 0 && l.Reported == 1 {
		return append(b, "\tX0:i:1\tX1:i:0\tNH:i:1"...)
	}
	b = appendInt(append(b, "\tX0:i:"...), min(l.Best, largestTag))
	b = appendInt(append(b, "\tX1:i:"...), min(l.Others, largestTag))
	return appendInt(append(b, "\tNH:i:"...), min(l.Reported, largestTag))
}

// appendRest appends the value of SA.
func appendRest(b []byte, record string, l *Line) []byte {
	b = appendInt(append(append(b, record...), ','), l.Rest.Start+1)
	b = appendCigar(append(b, ',', strand(l.Flag), ','), &l.Rest, len(l.Letters))
	b = appendInt(append(b, ','), l.MapQ)
	return append(appendInt(append(b, ','), l.Rest.Mismatches), ';')
}

func appendCigar(b []byte, p *Part, letters int) []byte {
	if p.Length == letters && letters <= longestOp {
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
