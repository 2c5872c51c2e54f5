package load

import (
	"encoding/binary"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const lowerCase = 'a' - 'A'

// addLetters adds letters and barriers to the current record. With an error it
// returns the index of the byte that it could not add.
func (a *assembly) addLetters(letters []byte) (done int, err error) {
	if a.opts.KeepCase {
		if err := a.noteLowerCase(letters); err != nil {
			return 0, err
		}
	}
	for done < len(letters) {
		builder, granted, err := a.text.room(len(letters) - done)
		if err != nil {
			return done, err
		}
		for end := done + granted; done < end; {
			if done += pack(builder, a.alphabet, letters[done:end]); done == end {
				break
			}
			length, err := a.addBarriers(builder, letters[done:end])
			if err != nil {
				return done, err
			}
			done += length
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
	if a.gaps, err = seqio.Grow(a.gaps, 1, a.job.Memory); err == nil {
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
		fault = "is not DNA: this looks like protein, so use Options.Alphabet=Protein"
	default:
		fault = "is not DNA: correct it, or use Options.Alphabet=Protein if this is protein"
	}
	return fmt.Errorf("%s in record %s %s", seqio.Character(letters), seqio.Quote(a.records[len(a.records)-1].Name), fault)
}
