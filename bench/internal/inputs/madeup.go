package inputs

import (
	"bufio"
	"bytes"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
)

// A Plant is an exact repeat, longer than any that arises by itself, whose two
// copies differ in the letters on both sides.
type Plant struct{ First, Second, Length int }

// MadeUp writes to path a made-up genome in chromosomes, which SAM can address at any size.
func MadeUp(ctx context.Context, path string, size int) error {
	return create(path, func(w *bufio.Writer) error { return madeUp(ctx, w, size, chromosome, nil) })
}

// Planted writes to path a made-up genome of one record with a plant in it.
func Planted(ctx context.Context, path string, size int, plant Plant) error {
	return create(path, func(w *bufio.Writer) error { return madeUp(ctx, w, size, oneRecord, &plant) })
}

const (
	// segment is how much of a genome is in memory at once: whole lines.
	segment = 100_000 * lineLetters
	// chromosome is about as long as the longest human one.
	chromosome = 30 * segment
	oneRecord  = math.MaxInt
	// background has 37.5 % G and C.
	background = "AAAAATTTTTCCCGGG"
)

// madeUp writes records with repeats in about a mammal's proportions. The
// families are the same at every size, so a larger genome has more copies of each.
func madeUp(ctx context.Context, w *bufio.Writer, size, recordSize int, plant *Plant) error {
	m := newMaker()
	Record{Header: "made"}.write(w)
	for start := 0; start < size; start += segment {
		if err := ctx.Err(); err != nil {
			return err
		}
		if start > 0 && start%recordSize == 0 {
			Record{Header: "made" + strconv.Itoa(start/recordSize+1)}.write(w)
		}
		m.text = m.text[:0]
		n := min(segment, size-start)
		for len(m.text) < n {
			m.text = appendRandom(m.text, m.random, m.random.IntN(800), background)
			m.addRepeat()
		}
		if plant != nil {
			plant.overwrite(m.text[:n], start)
		}
		writeLines(w, m.text[:n])
	}
	return nil
}

// overwrite puts into text, which starts at start, what it holds of both copies.
func (p Plant) overwrite(text []byte, start int) {
	repeat := randomDNA(seeded(6), p.Length)
	for i, at := range []int{p.First, p.Second} {
		flank := []byte{bases[i]}
		for j, c := range slices.Concat(flank, repeat, flank) {
			if k := at - 1 + j - start; k >= 0 && k < len(text) {
				text[k] = c
			}
		}
	}
}

type maker struct {
	random                 *rand.Rand
	text                   []byte
	short, long, satellite []byte
	old                    [][]byte
}

func newMaker() *maker {
	random := seeded(5)
	m := &maker{random: random, short: randomDNA(random, 300), long: randomDNA(random, 6000), satellite: randomDNA(random, 171)}
	for range 200 {
		m.old = append(m.old, randomDNA(random, 100+random.IntN(900)))
	}
	return m
}

// addRepeat appends one repeat. The shares are of all bases.
func (m *maker) addRepeat() {
	random := m.random
	switch draw := random.IntN(100_000); {
	case draw < 30_000: // 11 %: a short element in a great many copies, like Alu
		m.addCopy(m.short, 0.02, 0.15)
	case draw < 42_000: // 19 %: a long element, mostly cut short at its start, like L1
		cut := random.Float64()
		m.addCopy(m.long[len(m.long)-100-int(5900*cut*cut*cut*cut):], 0.005, 0.2)
	case draw < 62_000: // 14 %: many old families
		m.addCopy(m.old[random.IntN(len(m.old))], 0.1, 0.25)
	case draw < 99_870: // 2 %: microsatellites
		unit := randomDNA(random, 1+random.IntN(6))
		m.addCopy(bytes.Repeat(unit, 4+random.IntN(14)), 0.005, 0.05)
	case draw < 99_900: // 2 %: arrays of a satellite
		m.addCopy(bytes.Repeat(m.satellite, 100+random.IntN(400)), 0.01, 0.05)
	case draw < 99_997: // 3 %: segmental duplications
		source := m.text[random.IntN(len(m.text)+1):]
		m.addCopy(source[:min(len(source), 1000+random.IntN(50_000))], 0.005, 0.05)
	default: // gaps of the assembly
		m.text = append(m.text, bytes.Repeat([]byte("N"), 1+random.IntN(50_000))...)
	}
}

// addCopy appends source on either strand, with a rate of substitutions from least to most.
func (m *maker) addCopy(source []byte, least, most float64) {
	m.text = append(m.text, source...)
	added := m.text[len(m.text)-len(source):]
	mutate(m.random, added, least+(most-least)*m.random.Float64())
	if m.random.IntN(2) == 0 {
		reverseComplement(added)
	}
}
