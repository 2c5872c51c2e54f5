package load

import (
	"encoding/binary"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// judge is given the letters at the start of each source. The first source
// chooses the alphabet, unless the caller has.
func (a *assembly) judge(sample []byte) {
	bases, foreign := 0, false
	for _, b := range sample {
		switch code := alphabet.DNA.Code(b); {
		case code == alphabet.Invalid:
			foreign = foreign || alphabet.Protein.Code(b) != alphabet.Invalid
		case code != alphabet.Barrier, b|lowerCase == 'n':
			bases++
		}
	}
	mostlyBases := 10*bases >= 9*len(sample)
	a.protein = foreign && !mostlyBases
	switch {
	case a.opts.Alphabet != alphabet.Auto:
		a.setAlphabet(a.opts.Alphabet)
	case a.alphabet == alphabet.Auto && a.protein:
		a.setAlphabet(alphabet.Protein)
		a.opts.warnf(a.where(0), "read as protein, judging by its first letters: --alphabet decides instead")
	case a.alphabet == alphabet.Auto:
		a.setAlphabet(alphabet.DNA)
	case a.alphabet == alphabet.Protein && mostlyBases && len(sample) > 0:
		a.opts.warnf(a.where(0), "this looks like DNA, but is read as protein like the files before it")
	}
}

func (a *assembly) setAlphabet(letters alphabet.Alphabet) {
	a.alphabet, a.text.shift = letters, genome.Shift(letters)
}

const lowerCase = 'a' - 'A'

// addLetters adds letters and barriers to the current record. With an error it
// returns the index of the byte that it could not add.
func (a *assembly) addLetters(letters []byte) (done int, err error) {
	for done < len(letters) {
		builder, granted, err := a.text.room(len(letters) - done)
		if err != nil {
			return done, err
		}
		for end := done + granted; done < end; {
			if done += pack(builder, a.alphabet, letters[done:end]); done == end {
				break
			}
			run, err := a.addBarriers(builder, letters[done:end])
			if err != nil {
				return done, err
			}
			done += run
		}
	}
	return done, nil
}

// addBarriers adds the run of one barrier that letters starts with.
func (a *assembly) addBarriers(builder *packed.Builder, letters []byte) (run int, err error) {
	letter := letters[0]
	if a.alphabet.Code(letter) != alphabet.Barrier {
		return 0, a.foreignLetter(letters)
	}
	for run+8 <= len(letters) && binary.LittleEndian.Uint64(letters[run:]) == uint64(letter)*ones {
		run += 8
	}
	for run < len(letters) && letters[run] == letter {
		run++
	}
	if letter >= 'a' {
		letter -= lowerCase
	}
	if letter != a.alphabet.Letter(alphabet.Barrier) {
		err = a.addGap(genome.Gap{Start: a.text.len(), Length: run, Letter: letter})
	}
	builder.AppendBarriers(run)
	return run, err
}

func (a *assembly) addGap(gap genome.Gap) (err error) {
	if n := len(a.gaps); n > 0 {
		if last := &a.gaps[n-1]; last.Letter == gap.Letter && last.Start+last.Length == gap.Start {
			last.Length += gap.Length
			return nil
		}
	}
	if a.gaps, err = seqio.Grow(a.gaps, 1, a.opts.Memory); err == nil {
		a.gaps = append(a.gaps, gap)
	}
	return err
}

func (a *assembly) foreignLetter(letters []byte) error {
	var fault string
	switch {
	case alphabet.Protein.Code(letters[0]) == alphabet.Invalid:
		fault = "is not a sequence letter: correct or remove it"
	case a.protein && a.opts.Alphabet == alphabet.Auto:
		fault = "is not DNA: this looks like protein, but the files before it are DNA"
	case a.protein:
		fault = "is not DNA: this looks like protein, so use --alphabet protein"
	default:
		fault = "is not DNA: correct it, or use --alphabet protein if this is protein"
	}
	return fmt.Errorf("%s in record %s %s", seqio.Character(letters), seqio.Quote(a.records[len(a.records)-1].Name), fault)
}
