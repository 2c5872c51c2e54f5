// Package report sums up the repeats of a genome in one HTML file, which holds
// its own style, script and data and asks the network for nothing.
package report

import (
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/pictures/dotplot"
	"github.com/suffixer/suffixer/repeats"
)

// How much of each answer a page holds. These keep it to a few megabytes, plus
// the names of the records.
const (
	mostDots      = 100_000
	mostTableRows = 100
	mostFamilies  = 20_000 // of the longest, among which the largest are sought
	mostTracks    = 200
	trackBins     = 1000 // along the longest record, roughly at most
	familyLetters = 24
)

// A Report is what the page shows.
type Report struct {
	Options
	index.Summary
	Protein  bool
	Records  []index.Record
	Repeated int // letters in a repeat of MinLength or more

	Longest int     // the length of the longest repeat, even if that is below MinLength
	Levels  []Level // from MinLength to Longest
	Tracks  Cut[Track]

	Dots     Cut[dotplot.Line] // longest first, on an axis of all records
	Pairs    Cut[repeats.Pair]
	Families Cut[Family]
	// Ranked is the length down to which families were ranked, or 0 if all were.
	Ranked int

	Units      Cut[*Unit]
	Satellites Unit // all units together
}

// Commands are the words that repeat this report's question at a shell.
type Commands struct {
	Files                     []string
	Alphabet, Circles, Strand string // flags, each after a space
}

// A Cut is the start of a list.
type Cut[T any] struct {
	Rows []T
	More bool // the list goes on
}

func cut[T any](rows []T, most int) Cut[T] {
	return Cut[T]{rows[:min(len(rows), most)], len(rows) > most}
}

// A Level says how many letters lie in a repeat of Length or more.
type Level struct{ Length, Repeated int }

// A Track is the density of repeats along a record.
type Track struct {
	index.Record
	Repeated int
	Window   int   // positions in a bin; the last may have fewer
	Bins     []int // letters in repeats
}

// A Family sums up the rows of one number from the families verb.
type Family struct {
	Number, Length, Copies int
	Covered                int // positions in one copy or more
	First                  index.Place
	Letters                string // the first few
}

// A Unit sums up the microsatellites of one unit, in any rotation and on either strand.
type Unit struct {
	Letters              string
	Runs, Bases, Longest int
}
