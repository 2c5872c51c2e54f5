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
	c := newCollector(ctx, []string{"sequences"}, &opts)
	positions := 0
	for i, s := range sequences {
		if v := reflect.ValueOf(s); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
			return nil, c.wrap(i+1, errors.New("the sequence is nil"))
		}
		if err := c.adopt(declaredAlphabet(s)); err != nil {
			return nil, c.wrap(i+1, err)
		}
		positions += s.Len() + 1
	}
	piece := make([]byte, pieceSize)
	if c.alphabet == alphabet.Auto {
		sampled := 0
		for _, s := range sequences {
			sampled += len(copyLetters(piece[sampled:], s, s.Start()))
		}
		c.chooseAlphabet(alphabet.Auto, piece[:sampled])
	}
	c.text.expect(positions)
	for i, s := range sequences {
		if err := c.addSequence(s, i+1, piece); err != nil {
			return nil, err
		}
	}
	c.endSource()
	contents, err := c.finish()
	if err != nil {
		return nil, err
	}
	for i, s := range sequences {
		if s.Conformation() == feat.Circular {
			contents.Records[i].Circular = true
		}
	}
	return genome.New(contents, c.job), nil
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
func (c *collector) adopt(declared alphabet.Alphabet) error {
	switch {
	case c.opts.Alphabet != alphabet.Auto, declared == alphabet.Auto:
	case c.alphabet == alphabet.Auto:
		c.setAlphabet(declared)
	case c.alphabet != declared:
		return fmt.Errorf("this sequence is %s, but those before it are %s", declared, c.alphabet)
	}
	return nil
}

var oneLine = strings.NewReplacer("\r", " ", "\n", " ", "\x00", " ")

func (c *collector) addSequence(s seq.Sequence, number int, piece []byte) error {
	id := []byte(s.Name())
	if len(seqio.FirstWord(id)) == 0 {
		id = seqio.NumberedName(nil, number)
	}
	header := []byte(strings.TrimRight(oneLine.Replace(string(id)+" "+s.Description()), " "))
	if len(header) > seqio.MaxLine {
		return c.wrap(number, fmt.Errorf("the header is longer than the limit of %d bytes", seqio.MaxLine))
	}
	if err := c.beginRecord(seqio.FirstWord(header), header, number, true); err != nil {
		return err
	}
	for at := s.Start(); at < s.End(); at += len(piece) {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		if done, err := c.addLetters(copyLetters(piece, s, at)); err != nil {
			return c.wrap(number, fmt.Errorf("position %d: %w", at+done, err))
		}
	}
	return c.endRecord(number)
}

// copyLetters fills dst with the letters from a position on, as far as they go.
func copyLetters(dst []byte, s seq.Sequence, from int) []byte {
	dst = dst[:min(len(dst), s.End()-from)]
	for i := range dst {
		dst[i] = byte(s.At(from + i).L)
	}
	return dst
}
