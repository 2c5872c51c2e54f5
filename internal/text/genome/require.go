package genome

import "errors"

var errNone = errors.New("no genome was given")

// Require returns an error unless there are genomes, each made by New, and all
// of one alphabet. It guards the library against nil and zero values.
func Require(genomes ...*Genome) error {
	if len(genomes) == 0 {
		return errNone
	}
	for _, g := range genomes {
		switch {
		case g == nil || g.Text() == nil:
			return errNone
		case g.Alphabet() != genomes[0].Alphabet():
			return errors.New("DNA cannot be compared with protein")
		}
	}
	return nil
}
