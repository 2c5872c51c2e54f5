package load

import (
	"encoding/binary"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/genome"
	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/seqio"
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

// pack appends letters up to the first byte that has no code, and counts them.
func pack(builder *packed.Builder, letters alphabet.Alphabet, src []byte) (done int) {
	if letters == alphabet.DNA {
		done = packBases(builder, src)
	}
	width := 1 << genome.Shift(letters)
	for {
		word, used, start := uint64(0), 0, done
		for ; used < packed.WordBits && done < len(src); used, done = used+width, done+1 {
			code := letters.Code(src[done])
			if code >= alphabet.Barrier {
				break
			}
			word = word<<(width&63) | uint64(code)
		}
		if used > 0 {
			builder.AppendWord(word<<(64-used), done-start)
		}
		if used < packed.WordBits {
			return done
		}
	}
}

// packBases appends DNA 24 letters at a step, and stops before a step that
// holds anything else.
func packBases(builder *packed.Builder, src []byte) (done int) {
	const step = 24
	for ; done+step <= len(src); done += step {
		bases := src[done : done+step]
		first, wrong1 := eightBases(binary.LittleEndian.Uint64(bases))
		second, wrong2 := eightBases(binary.LittleEndian.Uint64(bases[8:]))
		third, wrong3 := eightBases(binary.LittleEndian.Uint64(bases[16:]))
		if wrong1|wrong2|wrong3 != 0 {
			break
		}
		builder.AppendWord(gather(first)<<48|gather(second)<<32|gather(third)<<16, step)
	}
	return done
}

const ones = 0x0101010101010101

// eightBases turns each byte into its code, which ASCII happens to hold in bits
// 1 to 3. wrong is 0 only if spelling the codes gives the bytes back, but for
// their case and for U, which is T with the lowest bit set.
func eightBases(word uint64) (codes, wrong uint64) {
	codes = (word>>1 ^ word>>2) & (3 * ones)
	high := codes >> 1 & ones
	isT := codes & high
	spelled := 'a'*ones + 2*(codes+high) + ('u'-'i')*isT
	return codes, (word | lowerCase*ones | isT) ^ spelled
}

// gather moves the codes in eight bytes into 16 bits, the lowest byte's on top.
// The product lines up those of each half in its highest byte.
func gather(codes uint64) uint64 {
	codes *= 1<<30 | 1<<20 | 1<<10 | 1
	return codes>>16&0xFF00 | codes>>56
}
