package inputs

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	million = 1_000_000
	// ReadLength is the length of every made-up read.
	ReadLength = 100
)

// recipes names every made-up input. A file is kept between runs, so a recipe
// that changes needs a new name.
func (s Store) recipes(ctx context.Context) map[string]recipe {
	single := func(size int, letters func(n int) []byte) recipe {
		return func(w *bufio.Writer) error {
			Record{"s", letters(s.Size(size))}.write(w)
			return nil
		}
	}
	from := func(name string, write func(*bufio.Writer, []Record)) recipe {
		return func(w *bufio.Writer) error {
			path, err := s.Path(ctx, name)
			if err != nil {
				return err
			}
			records, err := Read(path)
			if err == nil {
				write(w, records)
			}
			return err
		}
	}
	start := func(n int) func(*bufio.Writer, []Record) {
		return func(w *bufio.Writer, records []Record) {
			letters := Letters(records)
			_, _ = w.Write(letters[:min(n, len(letters))])
		}
	}
	all := map[string]recipe{
		"random-20m.fa":     single(20*million, func(n int) []byte { return randomDNA(seeded(1), n) }),
		"fibonacci-20m.fa":  single(20*million, fibonacci),
		"copies-20m.fa":     single(20*million, func(n int) []byte { return bytes.Repeat(randomDNA(seeded(2), n/1000), 1000) }),
		"duplicated-5m.fa":  single(5*million, duplicatedDNA),
		"duplicated-50m.fa": single(50*million, duplicatedDNA),
		"at50-5m.fa":        single(5*million, func(n int) []byte { return skewedDNA(n, 0.5) }),
		"at81-5m.fa":        single(5*million, func(n int) []byte { return skewedDNA(n, 0.81) }),
		"satellite-10m.fa":  single(10*million, func(n int) []byte { return higherOrderSatellite(n, 0.01) }),
		"fly-10m.fa":        from("fly.fa", func(w *bufio.Writer, r []Record) { Record{"fly", Letters(r)[:s.Size(10*million)]}.write(w) }),
		"g27x100.fa":        from("g27.fa", func(w *bufio.Writer, r []Record) { strains(w, Letters(r), max(s.Size(100), 5)) }),
		"made-70m.fa":       func(w *bufio.Writer) error { return madeUp(ctx, w, s.Size(70*million), oneRecord, nil) },
		"made-700m.fa":      func(w *bufio.Writer) error { return madeUp(ctx, w, s.Size(700*million), oneRecord, nil) },
		"go-source.txt":     func(w *bufio.Writer) error { return goSource(ctx, w, s.Size(50*million)) },
		"chrx.2bit":         from("chrx.fa", twoBit),
		"chrx.gb":           from("chrx.fa", genBank(10_000)),
		"chrx-dense.gb":     from("chrx.fa", genBank(1000)),
		"pfal.txt":          from("pfal.fa", start(100*million)),
		"pfal-1m.txt":       from("pfal.fa", start(s.Size(million))),
		"pfal-10m.txt":      from("pfal.fa", start(s.Size(10*million))),
	}
	for _, mb := range []int{1, 10, 20} {
		for name, unit := range map[string]string{"a": "A", "at": "AT"} {
			all[fmt.Sprintf("%s-%dm.fa", name, mb)] = single(mb*million, func(n int) []byte { return bytes.Repeat([]byte(unit), n/len(unit)) })
		}
	}
	all["ttaggg-20m.fa"] = single(20*million, func(n int) []byte { return bytes.Repeat([]byte("TTAGGG"), n/6) })
	all["unit23-20m.fa"] = single(20*million, func(n int) []byte { return bytes.Repeat(randomDNA(seeded(23), 23), n/23) })
	all["satellite-young-10m.fa"] = single(10*million, func(n int) []byte { return higherOrderSatellite(n, 0.003) })
	all["ecoli-dh1.fa"] = func(w *bufio.Writer) error {
		whole := func(w *bufio.Writer, records []Record) {
			for _, r := range records {
				r.write(w)
			}
		}
		return errors.Join(from("ecoli.fa", whole)(w), from("dh1.fa", whole)(w))
	}
	all["pfal-cut50.fa"] = from("pfal.fa", func(w *bufio.Writer, records []Record) {
		for _, r := range records {
			for at := 0; at < len(r.Letters); at += 50 {
				Record{fmt.Sprint(r.Name(), "_", at), r.Letters[at:min(at+50, len(r.Letters))]}.write(w)
			}
		}
	})
	all["pfal-adapter-1m.fq"] = from("pfal.fa", func(w *bufio.Writer, r []Record) { reads(w, r, s.Size(million), adapter) })
	for _, genome := range []string{"fly", "chrx"} {
		all[genome+"-shuffled.fa"] = from(genome+".fa", func(w *bufio.Writer, r []Record) {
			letters := bytes.ReplaceAll(Letters(r), []byte("N"), nil)
			seeded(7).Shuffle(len(letters), func(i, j int) { letters[i], letters[j] = letters[j], letters[i] })
			Record{"shuffled", letters}.write(w)
		})
	}
	all["made-1m.fq"] = from("made-70m.fa", func(w *bufio.Writer, r []Record) { reads(w, r, s.Size(million), "") })
	all["chrx-noisy-1m.fq"] = from("chrx.fa", func(w *bufio.Writer, r []Record) { noisyReads(w, r, s.Size(million)) })
	all["chrx-guides.txt"] = from("chrx.fa", func(w *bufio.Writer, r []Record) { guides(w, r, max(s.Size(1000), 50)) })
	for _, genome := range []string{"ecoli", "pfal", "chrx"} {
		for name, count := range map[string]int{"10k": 10_000, "1m": million} {
			all[genome+"-"+name+".fq"] = from(genome+".fa", func(w *bufio.Writer, r []Record) { reads(w, r, s.Size(count), "") })
		}
	}
	return all
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

const bases = "ACGT"

func randomDNA(random *rand.Rand, n int) []byte { return appendRandom(nil, random, n, bases) }

// appendRandom draws n letters from a palette, whose length divides 256.
func appendRandom(dst []byte, random *rand.Rand, n int, palette string) []byte {
	var word uint64
	for i := range n {
		if i%8 == 0 {
			word = random.Uint64()
		}
		dst = append(dst, palette[int(word&255)&(len(palette)-1)])
		word >>= 8
	}
	return dst
}

// mutate replaces each base by another with the given probability.
func mutate(random *rand.Rand, letters []byte, rate float64) {
	for i := int(random.ExpFloat64() / rate); i < len(letters); i += 1 + int(random.ExpFloat64()/rate) {
		if at := strings.IndexByte(bases, letters[i]); at >= 0 {
			letters[i] = bases[(at+1+random.IntN(3))%4]
		}
	}
}

var complement = [256]byte{'A': 'T', 'C': 'G', 'G': 'C', 'T': 'A', 'N': 'N'}

func reverseComplement(letters []byte) {
	slices.Reverse(letters)
	for i, c := range letters {
		letters[i] = complement[c]
	}
}

func fibonacci(n int) []byte {
	word := []byte("AC")
	for previous := 1; len(word) < n; {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return word[:n]
}

// strains writes copies of a genome, each with its own substitutions, one in 1,000.
func strains(w *bufio.Writer, genome []byte, copies int) {
	random := seeded(3)
	for i := range copies {
		strain := Record{fmt.Sprint("strain", i+1), slices.Clone(genome)}
		mutate(random, strain.Letters, 0.001)
		strain.write(w)
	}
}

// goSource writes the first bytes of the Go files in GOROOT, in order of their paths.
func goSource(ctx context.Context, w *bufio.Writer, size int) error {
	root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	source := os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src"))
	err = fs.WalkDir(source, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || size == 0 || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		text, err := fs.ReadFile(source, path)
		text = text[:min(len(text), size)]
		size -= len(text)
		_, _ = w.Write(text)
		return err
	})
	if err == nil && size > 0 {
		return fmt.Errorf("GOROOT has %d bytes of source too few", size)
	}
	return err
}
