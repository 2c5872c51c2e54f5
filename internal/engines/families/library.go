package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// assemble makes a record of each consensus.
func assemble(sequences [][]byte) *assembly.Assembly {
	a := &assembly.Assembly{Alphabet: alphabet.DNA}
	text := packed.NewBuilder(packed.DNAShift, 0)
	for _, codes := range sequences {
		a.Records = append(a.Records, assembly.Record{Offset: text.Len(), Length: len(codes)})
		for _, code := range codes {
			text.Append(uint32(code))
		}
		text.AppendBarriers(1)
	}
	a.Text = text.Text()
	return a
}

// A library is consensus sequences that are ready to be searched for.
type library struct {
	*assembly.Assembly
	codes []byte // of the whole text
	index *homology.Index
	// claims mark what starts no alignment: dropped records, simple sequence
	// and arrays. A microsatellite in an element would make a copy of every other like it. A
	// consensus that is mostly array is meant as a satellite, and is not marked.
	claims  claims
	dropped []bool
}

const (
	libraryCopies = 24 // places of a seed in a library that are tried
	// Most of a genome matches nothing in a library. In a human chromosome, three
	// bits less find 2 % more bases in twice the time.
	libraryRarity = 4
	// Seeds in windows this simple would start many alignments, nearly all in vain.
	simpleWindow, tooSimple = 5 << cellBits, 0.3
)

func (s *search) newLibrary(ctx context.Context, a *assembly.Assembly) (*library, error) {
	quiet := s.job
	quiet.Progress = nil
	own := int64(a.Text.Len()) + claimsBytes(a) + s.threadBytes()
	found, err := s.arraysOf(ctx, quiet.Reserve(own+tableBytes(a)+int64(s.genome.Text.Len())/2), a)
	if err == nil {
		err = s.job.Memory.Take(own, "the library")
	}
	if err != nil {
		return nil, err
	}
	arrays := assembly.MergePlaces(found.periodic)
	inArrays := make([]int, len(a.Records))
	for _, p := range arrays {
		inArrays[p.Record] += p.End - p.Start
	}
	arrays = slices.DeleteFunc(arrays, func(p assembly.Place) bool { return 2*inArrays[p.Record] > a.Records[p.Record].Length })

	l := &library{Assembly: a, claims: newClaims(a, arrays), dropped: make([]bool, len(a.Records))}
	l.codes = a.Text.AppendCodes(make([]byte, 0, a.Text.Len()), 0, a.Text.Len(), packed.Forward, alphabet.Barrier)
	for at := 0; at+simpleWindow <= len(l.codes); at += 1 << cellBits {
		if simplicity(l.codes[at:at+simpleWindow]) > tooSimple {
			l.claims.cells[(at+simpleWindow/2)>>cellBits] |= uint8(lowest)
		}
	}
	l.index, err = homology.NewIndex(ctx, quiet, homology.Genomes{Ref: a, Query: s.genome}, homology.IndexOptions{Options: homology.Options{
		Limits: pairwise.Limits{Identity: s.MinIdentity, MinColumns: 50}, MaxCopies: libraryCopies, ForwardOnly: s.ForwardOnly,
	}, Thinning: thinningFor(a.Text.Len()), Rarity: libraryRarity})
	return l, err
}

func (l *library) consensus(record int) []byte {
	return l.codes[l.Records[record].Offset:][:l.Records[record].Length]
}

// drop takes a consensus out of all later scans.
func (l *library) drop(record int) {
	l.dropped[record] = true
	l.claims.claim(assembly.Place{Record: record, End: l.Records[record].Length}, lowest)
}
