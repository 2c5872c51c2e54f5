package inputs

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"
)

const (
	// adapter is the start of Illumina's TruSeq adapter.
	adapter = "AGATCGGAAGAGCACACGTCTGAACTCCAG"
	// AdapterLength is how much of it ends a read.
	AdapterLength = len(adapter)
	guideLength   = 20
)

// Complement returns the base that pairs with one.
func Complement(base byte) byte { return complement[base] }

// A piece is letters from a start in a record.
type piece struct {
	letters       []byte
	record, start int
}

// drawPieces draws evenly from all places that hold only bases.
func drawPieces(records []Record, count, length int) []piece {
	var text []byte
	var starts []int
	for _, r := range records {
		starts, text = append(starts, len(text)), append(append(text, r.Letters...), 'N')
	}
	random, pieces := seeded(4), make([]piece, 0, count)
	for len(pieces) < count {
		at := random.IntN(len(text) - length)
		if letters := text[at:][:length]; len(bytes.TrimLeft(letters, bases)) == 0 {
			next, _ := slices.BinarySearch(starts, at+1)
			pieces = append(pieces, piece{letters, next - 1, at - starts[next-1]})
		}
	}
	return pieces
}

// Draw returns count pieces of records, evenly from all places that hold only bases.
func Draw(records []Record, count, length int) (letters [][]byte) {
	for _, p := range drawPieces(records, count, length) {
		letters = append(letters, p.letters)
	}
	return letters
}

func writeRead(w *bufio.Writer, name string, letters []byte) {
	_, _ = fmt.Fprintf(w, "@%s\n%s\n+\n%s\n", name, letters, strings.Repeat("I", len(letters)))
}

// reads writes error-free reads as FASTQ, every other one from the reverse strand,
// each with a tail.
func reads(w *bufio.Writer, genome []Record, count int, tail string) {
	for i, piece := range Draw(genome, count, ReadLength) {
		if piece = slices.Clone(piece); i%2 == 1 {
			reverseComplement(piece)
		}
		writeRead(w, fmt.Sprint("r", i), append(piece, tail...))
	}
}

// noisyReads writes reads with 1 % substitutions, and in every tenth an indel of one
// to three bases. Each is named NUMBER:RECORD:START, by where it was drawn.
func noisyReads(w *bufio.Writer, genome []Record, count int) {
	const longestIndel = 3
	random := seeded(7)
	for i, origin := range drawPieces(genome, count, ReadLength+longestIndel) {
		letters := slices.Clone(origin.letters)
		if at, n := 1+random.IntN(ReadLength-2), 1+random.IntN(longestIndel); i%20 < 1 {
			letters = slices.Delete(letters, at, at+n)
		} else if i%20 < 2 {
			letters = slices.Insert(letters, at, randomDNA(random, n)...)
		}
		letters = letters[:ReadLength]
		if mutate(random, letters, 0.01); random.IntN(2) == 1 {
			reverseComplement(letters)
		}
		writeRead(w, fmt.Sprintf("%d:%s:%d", i, genome[origin.record].Name(), origin.start), letters)
	}
}

// guides writes, one a line, guides that are drawn evenly from the sites before an NGG.
func guides(w *bufio.Writer, genome []Record, count int) {
	for _, site := range Draw(genome, 200*count, guideLength+3) {
		if count > 0 && string(site[guideLength+1:]) == "GG" {
			_, _ = fmt.Fprintf(w, "%s\n", site[:guideLength])
			count--
		}
	}
}
