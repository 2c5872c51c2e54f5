package load

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/biogo/biogo/feat"
	"github.com/biogo/biogo/seq"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Sequences makes a genome of biogo's sequences. Messages treat them as a file
// named "sequences" with one a line.
func Sequences[S seq.Sequence](ctx context.Context, sequences []S, opts Options) (*genome.Genome, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	if len(sequences) == 0 {
		return nil, errors.New("a genome needs at least one sequence")
	}
	a := newAssembly(ctx, []string{"sequences"}, &opts)
	positions := 0
	for i, s := range sequences {
		if v := reflect.ValueOf(s); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
			return nil, a.wrap(i+1, errors.New("the sequence is nil"))
		}
		if err := a.adopt(declaredAlphabet(s)); err != nil {
			return nil, a.wrap(i+1, err)
		}
		positions += s.Len() + 1
	}
	piece := make([]byte, pieceSize)
	if a.alphabet == alphabet.Auto {
		sampled := 0
		for _, s := range sequences {
			sampled += len(copyLetters(piece[sampled:], s, s.Start()))
		}
		a.chooseAlphabet(alphabet.Auto, piece[:sampled])
	}
	a.text.expect(positions)
	for i, s := range sequences {
		if err := a.addSequence(s, i+1, piece); err != nil {
			return nil, err
		}
	}
	a.endSource()
	contents, err := a.finish()
	if err != nil {
		return nil, err
	}
	for i, s := range sequences {
		if s.Conformation() == feat.Circular {
			contents.Records[i].Circular = true
		}
	}
	return genome.New(contents, a.job), nil
}

// declaredAlphabet is Auto for a sequence that does not say what it is.
func declaredAlphabet(s seq.Sequence) alphabet.Alphabet {
	if letters := s.Alphabet(); letters != nil {
		switch letters.Moltype() {
		case feat.DNA, feat.RNA:
			return alphabet.DNA
		case feat.Protein:
			return alphabet.Protein
		}
	}
	return alphabet.Auto
}

// adopt takes the alphabet that a sequence declares, unless the caller chose one.
func (a *assembly) adopt(declared alphabet.Alphabet) error {
	switch {
	case a.opts.Alphabet != alphabet.Auto, declared == alphabet.Auto:
	case a.alphabet == alphabet.Auto:
		a.setAlphabet(declared)
	case a.alphabet != declared:
		return fmt.Errorf("this sequence is %s, but those before it are %s", declared, a.alphabet)
	}
	return nil
}

var oneLine = strings.NewReplacer("\r", " ", "\n", " ", "\x00", " ")

func (a *assembly) addSequence(s seq.Sequence, number int, piece []byte) error {
	id := []byte(s.Name())
	if len(seqio.FirstWord(id)) == 0 {
		id = seqio.NumberedName(nil, number)
	}
	header := []byte(strings.TrimRight(oneLine.Replace(string(id)+" "+s.Description()), " "))
	if len(header) > seqio.MaxLine {
		return a.wrap(number, fmt.Errorf("the header is longer than the limit of %d bytes", seqio.MaxLine))
	}
	if err := a.beginRecord(seqio.FirstWord(header), header, number, true); err != nil {
		return err
	}
	for at := s.Start(); at < s.End(); at += len(piece) {
		if err := a.ctx.Err(); err != nil {
			return err
		}
		if done, err := a.addLetters(copyLetters(piece, s, at)); err != nil {
			return a.wrap(number, fmt.Errorf("position %d: %w", at+done, err))
		}
	}
	return a.endRecord(number)
}

// copyLetters fills dst with the letters from a position on, as far as they go.
func copyLetters(dst []byte, s seq.Sequence, from int) []byte {
	dst = dst[:min(len(dst), s.End()-from)]
	for i := range dst {
		dst[i] = byte(s.At(from + i).L)
	}
	return dst
}
