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
func (c *collector) addLetters(letters []byte) (done int, err error) {
	if c.opts.KeepCase {
		if err := c.noteLowerCase(letters); err != nil {
			return 0, err
		}
	}
	for done < len(letters) {
		builder, granted, err := c.text.room(len(letters) - done)
		if err != nil {
			return done, err
		}
		for end := done + granted; done < end; {
			if done == 0 && c.alphabet == alphabet.DNA {
				done = packPiece(builder, letters[:end])
			}
			if done += pack(builder, c.alphabet, letters[done:end]); done == end {
				break
			}
			length, err := c.addBarriers(builder, letters[done:end])
			if err != nil {
				return done, err
			}
			done += length
		}
	}
	return done, nil
}

// addBarriers adds the run of one barrier that letters starts with.
func (c *collector) addBarriers(builder *packed.Builder, letters []byte) (run int, err error) {
	letter := letters[0]
	if c.alphabet.Code(letter) != alphabet.Barrier {
		return 0, c.foreignLetter(letters)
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
	if letter != c.alphabet.Letter(alphabet.Barrier) {
		err = c.addGap(genome.Gap{Start: c.text.len(), Length: run, Letter: letter})
	}
	builder.AppendBarriers(run)
	return run, err
}

func (c *collector) addGap(gap genome.Gap) (err error) {
	if n := len(c.gaps); n > 0 {
		if last := &c.gaps[n-1]; last.Letter == gap.Letter && last.Start+last.Length == gap.Start {
			last.Length += gap.Length
			return nil
		}
	}
	if c.gaps, err = seqio.Grow(c.gaps, 1, c.job.Memory); err == nil {
		c.gaps = append(c.gaps, gap)
	}
	return err
}

func (c *collector) foreignLetter(letters []byte) error {
	var fault string
	switch {
	case alphabet.Protein.Code(letters[0]) == alphabet.Invalid:
		fault = "is not a sequence letter: correct or remove it"
	case c.protein && c.opts.Alphabet == alphabet.Auto:
		fault = "is not DNA: this looks like protein, but the files before it are DNA"
	case c.protein:
		fault = "is not DNA: this looks like protein, so use Options.Alphabet=Protein"
	default:
		fault = "is not DNA: correct it, or use Options.Alphabet=Protein if this is protein"
	}
	return fmt.Errorf("%s in record %s %s", seqio.Character(letters), seqio.Quote(c.records[len(c.records)-1].Name), fault)
}
