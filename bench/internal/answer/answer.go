// Package answer reduces the outputs of different tools to facts that are equal
// when the answers are.
package answer

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
)

// Facts say what a run found. Two runs agree if they have the same value for
// every key that both have.
type Facts map[string]string

// A Digest sums up a multiset of tuples, in whatever order they come.
type Digest struct{ count, sum uint64 }

// Add adds a tuple.
func (d *Digest) Add(tuple ...int) {
	d.count++
	d.sum += hash(tuple...)
}

// String returns the number of tuples and their hash.
func (d Digest) String() string { return fmt.Sprintf("%d, hash %016x", d.count, d.sum) }

// facts states a multiset under key, unless it is empty: that would prove nothing.
func (d Digest) facts(key string, err error) (Facts, error) {
	if err == nil && d.count == 0 {
		err = fmt.Errorf("the output holds no %s to compare", key)
	}
	return Facts{key: d.String()}, err
}

func hash(tuple ...int) uint64 {
	h := uint64(1)
	for _, v := range tuple {
		h = (h ^ uint64(v)) * 0x9e3779b97f4a7c15
		h = (h ^ h>>32) * 0xd6e8feb86659fd93
		h ^= h >> 32
	}
	return h
}

// word turns text into a member of a tuple.
func word(text []byte) int {
	h := uint64(len(text))
	for _, c := range text {
		h = (h ^ uint64(c)) * 0x100000001b3
	}
	return int(h)
}

// Bytes states a file's checksum under key.
func Bytes(key, path string) (Facts, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	sum := sha256.New()
	n, err := io.Copy(sum, file)
	return Facts{key: fmt.Sprintf("%d bytes, sha256 %x", n, sum.Sum(nil)[:8])}, errors.Join(err, file.Close())
}

// A line is the fields of a line of output. A field that is missing or is not
// the number that it should be sets err.
type line struct {
	whole  []byte
	fields [][]byte
	err    error
}

func (l *line) text(i int) []byte {
	if i >= len(l.fields) {
		l.err = fmt.Errorf("there is no field %d", i+1)
		return nil
	}
	return l.fields[i]
}

func (l *line) is(i int, s string) bool { return i < len(l.fields) && string(l.fields[i]) == s }

func (l *line) word(i int) int { return word(l.text(i)) }

func (l *line) number(i int) int {
	n, err := strconv.Atoi(string(l.text(i)))
	if l.err == nil {
		l.err = err
	}
	return n
}

// lines visits the lines of a file that are neither empty nor headers. It
// splits off the first ten fields, which are all that any check reads.
func lines(path string, visit func(*line)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	scanner := bufio.NewScanner(file)
	scanner.Buffer(make([]byte, 1<<20), 1<<30)
	var l line
	for number := 1; scanner.Scan(); number++ {
		l.whole, l.fields = scanner.Bytes(), l.fields[:0]
		for field := range bytes.FieldsSeq(scanner.Bytes()) {
			if l.fields = append(l.fields, field); len(l.fields) == 10 {
				break
			}
		}
		if len(l.fields) == 0 || l.fields[0][0] == '#' || l.fields[0][0] == '@' {
			continue
		}
		if visit(&l); l.err != nil {
			return errors.Join(fmt.Errorf("%s:%d: %w", path, number, l.err), file.Close())
		}
	}
	return errors.Join(scanner.Err(), file.Close())
}
