package hamming

// Two windows may agree in several parts of a cut, and then meet in several groups.
// They are a pair only in that of the first such part. This file keeps what that
// asks of them, for all the cuts that led to the group under way.

import (
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// columns is a set of a window's columns. Each element covers two words of letters,
// with the top bit of a letter's place for the first and the next bit for the second.
type columns []uint64

// blocks returns the length of a set of columns. It is even.
func (p *plan) blocks() int { return (p.words() + 3) / 4 * 2 }

// add adds the columns whose top bits are set in word i of a window.
func (c columns) add(i int, topBits uint64) { c[i/2] |= topBits >> (i & 1) }

// letters returns all the bits that the columns have in word i of a window.
func (c columns) letters(i int, shift uint) uint64 {
	width := uint(1) << (shift & 7)
	lowBits := packed.NonzeroLetters(^uint64(0), shift) & (c[i/2] << (i & 1)) >> ((width - 1) & 63)
	return lowBits<<(width&63) - lowBits
}

// mismatchBits turns the XOR of two windows' word i into the top bit of each mismatch.
func (p *plan) mismatchBits(differ uint64, i int) uint64 {
	inside := min(p.Length<<(p.shift&7)-i*packed.WordBits, packed.WordBits)
	return packed.NonzeroLetters(differ, p.shift) &^ (^uint64(0) >> (inside & 63))
}

// A cut is some sets of columns, its parts, one after the other.
type cut []uint64

func (c cut) part(i, blocks int) columns { return columns(c[i*blocks : (i+1)*blocks]) }

// A path has the parts in which a pair must agree, as one set for each cut that
// includes those before it, and the parts in each of which it must differ.
type path struct{ equal, unequal cut }

// enter adds to the path that part i is the first equal one of a cut.
func (p *path) enter(budget run.Budget, c cut, i, blocks int) (err error) {
	if p.equal, err = run.Grow(budget, p.equal, blocks, searching); err != nil {
		return err
	}
	if p.unequal, err = run.Grow(budget, p.unequal, i*blocks, searching); err != nil {
		return err
	}
	p.equal, p.unequal = append(p.equal, c.part(i, blocks)...), append(p.unequal, c[:i*blocks]...)
	for at := max(len(p.equal)-blocks, blocks); at < len(p.equal); at++ {
		p.equal[at] |= p.equal[at-blocks]
	}
	return nil
}

// leave undoes enter.
func (p *path) leave(i, blocks int) {
	p.equal, p.unequal = p.equal[:len(p.equal)-blocks], p.unequal[:len(p.unequal)-i*blocks]
}

// admits reports whether two windows with these mismatches are a pair here.
func (p *path) admits(mismatches columns) bool {
	for rest := p.unequal; len(rest) > 0; rest = rest[len(mismatches):] {
		if !mismatches.meet(columns(rest)) {
			return false
		}
	}
	return !mismatches.meet(columns(p.equal[len(p.equal)-len(mismatches):]))
}

func (c columns) meet(other columns) bool {
	var common uint64
	for i, block := range c {
		common |= block & other[i]
	}
	return common != 0
}
