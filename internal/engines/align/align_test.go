package align

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/biogo/hts/bam"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/files/reads"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

// A trial is a random genome, reads and options.
type trial struct {
	naive.Search
	opts  Options
	reads [][]string // by file
	paths []string
}

func newTrial(t *testing.T, seed uint64, folder string) *trial {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(values ...int) int { return values[random.IntN(len(values))] }
	c := &trial{Search: naive.Search{Records: naive.RandomDNA(random, 1+random.IntN(3), pick(12, 60, 150)), Letters: "ACGT", Mismatches: random.IntN(4)}}
	for range c.Records {
		c.Circular = append(c.Circular, seed%3 == 0 && random.IntN(4) > 0)
	}
	c.opts = Options{
		Search:  search.Options{Mismatches: c.Mismatches, MaxListed: pick(1, 1000), MinLocal: pick(0, 0, 2, 8)},
		Paired:  seed%2 == 1,
		MaxHits: pick(1, 2, 9, 400, math.MaxInt), MaxInsert: pick(15, 40, 70), Trim5: pick(0, 0, 2), Trim3: pick(0, 0, 3),
	}
	if seed%8 == 3 { // a tandem run, whose hits are ranges of rows
		unit := naive.PlainDNA(random, 1+random.IntN(3))
		c.Records[0] += strings.Repeat(unit, 130/len(unit))
		c.opts.manyPlaces, c.opts.Trim5, c.opts.MaxHits = 1, 0, pick(1, 9)
	}
	c.reads = make([][]string, 1+seed%2)
	for range 6 {
		record, start, turned := random.IntN(len(c.Records)), random.IntN(999), random.IntN(2)
		for file := range c.reads {
			read := c.RandomQuery(random, record, start+random.IntN(30), random.IntN(40), c.Mismatches+1, "ACGTN")
			if file == turned {
				read = naive.ReverseComplement(read)
			}
			c.reads[file] = append(c.reads[file], read)
		}
	}
	for file := range c.reads {
		var text []byte
		for i, read := range c.reads[file] {
			text = fmt.Appendf(text, "@%d\n%s\n+\n%s\n", i, read, qualityOf(read))
		}
		c.paths = append(c.paths, filepath.Join(folder, strconv.Itoa(file)))
		if err := os.WriteFile(c.paths[file], text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return c
}

func qualityOf(read string) string { return "0123456789abcdefghijklmnopqrstuvwxyzABCDEFG"[:len(read)] }

func (c *trial) run(t *testing.T, format sam.Format, opts Options) []byte {
	contents := naive.Contents(alphabet.DNA, c.Records...)
	for i, circular := range c.Circular {
		contents.Records[i].Circular = circular
	}
	job := run.Job{Threads: 1}
	encoder, err := sam.NewEncoder(format, contents.Records, sam.Header{})
	testkit.Must(t, err)
	reader, err := reads.Open(t.Context(), c.paths, reads.Options{})
	testkit.Must(t, err)
	aligner, err := New(t.Context(), job, genome.New(contents, job), opts)
	testkit.Must(t, err)
	var file bytes.Buffer
	err = encoder.Write(&file, 1, func(out io.Writer) error {
		write := func(chunk []byte) error { _, err := out.Write(chunk); return err }
		_, err := Run(t.Context(), aligner, reader, Sink[byte]{encoder.Append, write, 1 << 10})
		return err
	})
	testkit.Must(t, errors.Join(err, reader.Close()))
	return file.Bytes()
}

// fits returns where a read fits, and with how many of its letters.
func (c *trial) fits(file, read int) ([]naive.Fit, int) {
	letters := c.trimmed(file, read)
	if fits := c.Fits(letters); len(fits) > 0 || c.opts.Search.MinLocal == 0 {
		return fits, len(letters)
	}
	return c.LongestFits(letters, c.opts.Search.MinLocal)
}

func (c *trial) trimmed(file, read int) string {
	letters := c.reads[file][read]
	letters = letters[min(c.opts.Trim5, len(letters)):]
	return letters[:max(len(letters)-c.opts.Trim3, 0)]
}

// A spot is an expected line, with its mate's if it is in a proper pair.
type spot struct {
	naive.Fit
	length int
	mate   naive.Fit
	span   int // TLEN, or 0 outside a proper pair
}

func (s spot) mismatches() int { return s.Mismatches + s.mate.Mismatches }

func (c *trial) places(file, read int) (spots []spot) {
	fits, length := c.fits(file, read)
	for _, fit := range fits {
		if !fit.Shadowed {
			spots = append(spots, spot{Fit: fit, length: length})
		}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return a.mismatches() - b.mismatches() })
	return spots
}

// pairs tries every fit of one mate with every fit of the other.
func (c *trial) pairs(file, read int) (spots []spot) {
	if len(c.reads) == 1 {
		return nil
	}
	var lengths [2]int
	var firsts, seconds []naive.Fit
	firsts, lengths[0] = c.fits(0, read)
	seconds, lengths[1] = c.fits(1, read)
	for _, first := range firsts {
		for _, second := range seconds {
			fits, plus := [2]naive.Fit{first, second}, 0
			if first.Reverse {
				plus = 1
			}
			distances := []int{fits[1-plus].Start - fits[plus].Start}
			if n := len(c.Records[first.Record]); c.Circular[first.Record] {
				distances = []int{(distances[0] + n) % n, (distances[0]+n)%n - n}
			}
			for _, apart := range distances {
				span := max(lengths[plus], apart+lengths[1-plus]) - min(apart, 0)
				if first.Record == second.Record && first.Reverse != second.Reverse && apart >= -c.opts.Trim5-fits[plus].Offset && span <= c.opts.MaxInsert {
					leftmost := (file == plus) == (apart >= 0)
					spots = append(spots, spot{fits[file], lengths[file], fits[1-file], span - bit(!leftmost, 2*span)})
					break
				}
			}
		}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return a.mismatches() - b.mismatches() })
	return spots
}

func bit[T int | mapping.Flags](set bool, value T) T {
	if set {
		return value
	}
	return 0
}

// spell returns the SAM lines of a spot without their name and mate fields.
func (c *trial) spell(s spot, file, read, mapQ int, counts string) (lines []string) {
	letters, quality, clipped := c.reads[file][read], []byte(qualityOf(c.reads[file][read])), c.opts.Trim5
	if s.Reverse {
		letters, clipped = naive.ReverseComplement(letters), c.opts.Trim3
		slices.Reverse(quality)
	}
	text := c.Records[s.Record]
	clipped += s.Offset
	var places, cigars, mds []string
	var wrong []int
	for start, left := s.Start, min(s.length, len(text)); left > 0; start = 0 {
		n, md, run, nm := min(left, len(text)-start), "", 0, 0
		for i := range n {
			if run++; text[start+i] != letters[clipped+i] {
				md, run, nm = fmt.Sprintf("%s%d%c", md, run-1, text[start+i]), 0, nm+1
			}
		}
		cigar := strings.TrimPrefix(fmt.Sprintf("%dS%dM%dS", clipped, n, len(letters)-clipped-n), "0S")
		places, cigars = append(places, fmt.Sprintf("r%d %d", s.Record, start+1)), append(cigars, strings.Replace(cigar, "M0S", "M", 1))
		mds, wrong = append(mds, md+strconv.Itoa(run)), append(wrong, nm)
		clipped, left = clipped+n, left-n
	}
	for i := range places {
		line := fmt.Sprintf("%d %s %d %s %s %s NM:i:%d MD:Z:%s %s", bit(s.Reverse, mapping.Reverse)+bit(i > 0, mapping.Supplementary),
			places[i], mapQ, cigars[i], letters, quality, wrong[i], mds[i], counts)
		if len(places) == 2 {
			line += fmt.Sprintf(" SA:Z:%s,%c,%s,%d,%d;", strings.Replace(places[1-i], " ", ",", 1), "+-"[bit(s.Reverse, 1)], cigars[1-i], mapQ, wrong[1-i])
		}
		if s.span != 0 {
			line += fmt.Sprint(" proper ", s.mate.Start+1, s.mate.Reverse, s.span)
		}
		lines = append(lines, line)
	}
	return lines
}

// A line is the fields of one line of SAM.
type line []string

func (l line) has(flag mapping.Flags) bool {
	n, _ := strconv.Atoi(l[1])
	return mapping.Flags(n).Has(flag)
}

func (l line) String() string {
	flag := bit(l.has(mapping.Reverse), mapping.Reverse) + bit(l.has(mapping.Supplementary), mapping.Supplementary)
	s := fmt.Sprint(flag, " ", strings.Join(slices.Concat(l[2:6], l[9:]), " "))
	if l.has(mapping.Proper) {
		s += fmt.Sprint(" proper ", l[7], " ", l.has(mapping.MateReverse), " ", l[8])
	}
	return s
}

func (c *trial) check(t *testing.T, file, read int, got, mate []line) {
	places, spots := c.places(file, read), c.pairs(file, read)
	if len(spots) == 0 {
		spots = places
	}
	for _, l := range got {
		if mate != nil && !l.has(mapping.Proper) && (l[7] != mate[0][3] || cmp.Or(strings.Trim(l[6], "="), l[2]) != mate[0][2] ||
			l.has(mapping.MateUnaligned) != mate[0].has(mapping.Unaligned) || l.has(mapping.MateReverse) != mate[0].has(mapping.Reverse)) {
			t.Fatalf("%q does not point to %q", []string(l), []string(mate[0]))
		}
	}
	if len(spots) == 0 {
		if len(got) != 1 || !got[0].has(mapping.Unaligned) || got[0][9] != cmp.Or(c.reads[file][read], "*") {
			t.Fatalf("read %d has no place, but the lines %v", read, got)
		}
		return
	}
	equals := func(spots []spot) int {
		return len(slices.DeleteFunc(slices.Clone(spots), func(s spot) bool { return s.mismatches() > spots[0].mismatches() }))
	}
	best, printed := equals(spots), min(len(spots), c.opts.MaxHits)
	counts := fmt.Sprintf("X0:i:%d X1:i:%d NH:i:%d", equals(places), len(places)-equals(places), max(best, printed))
	primary := slices.IndexFunc(spots[:best], func(s spot) bool { return c.spell(s, file, read, bit(best == 1, 60), counts)[0] == got[0].String() })
	if primary < 0 {
		t.Fatalf("read %d has the primary line\n%v, want one like\n%v", read, got[0], c.spell(spots[0], file, read, bit(best == 1, 60), counts))
	}
	want := c.spell(spots[primary], file, read, bit(best == 1, 60), counts)
	primaries := len(want)
	for _, s := range slices.Delete(spots, primary, primary+1)[:printed-1] {
		want = append(want, c.spell(s, file, read, 0, counts)...)
	}
	for i := range max(len(got), len(want)) {
		if len(got) != len(want) || got[i].String() != want[i] || got[i].has(mapping.Secondary) != (i >= primaries) {
			t.Fatalf("read %d:\n got %q\nwant %q", read, got[min(i, len(got)-1):], want[min(i, len(want)-1):])
		}
	}
}

func TestLinesFollowTheDefinition(t *testing.T) {
	folder := t.TempDir()
	for seed := range texts.Seeds(400) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			c := newTrial(t, seed, folder)
			text := c.run(t, sam.SAM, c.opts)
			lines := make([][2][]line, len(c.reads[0]))
			for text := range strings.Lines(string(text)) {
				l := line(strings.Fields(text))
				if read, err := strconv.Atoi(l[0]); err == nil {
					file := bit(l.has(mapping.Last), 1)
					lines[read][file] = append(lines[read][file], l)
				}
			}
			for read := range lines {
				for file := range c.reads {
					c.check(t, file, read, lines[read][file], lines[read][1-file])
				}
			}
			roomy := c.opts
			roomy.Search.MaxListed, roomy.Search.Method = 1001-roomy.Search.MaxListed, search.FMIndex
			if !bytes.Equal(c.run(t, sam.SAM, roomy), text) {
				t.Error("the room for lists and rows changes the output")
			}
		})
	}
}

func TestBAMHoldsWhatSAMDoes(t *testing.T) {
	folder := t.TempDir()
	for seed := range texts.Seeds(40) {
		c := newTrial(t, seed, folder)
		c.opts.MaxHits = min(c.opts.MaxHits, 400)
		reader, err := bam.NewReader(bytes.NewReader(c.run(t, sam.BAM, c.opts)), 1)
		if err != nil {
			t.Fatal(err)
		}
		for want := range strings.Lines(string(c.run(t, sam.SAM, c.opts))) {
			if want[0] == '@' {
				continue
			}
			record, err := reader.Read()
			if err != nil {
				t.Fatal(err)
			}
			if got, err := record.MarshalSAM(0); err != nil || string(got)+"\n" != want {
				t.Fatalf("seed %d: error %v\n got %s\nwant %s", seed, err, got, want)
			}
		}
		if _, err := reader.Read(); !errors.Is(err, io.EOF) {
			t.Fatalf("seed %d: after the last record comes %v", seed, err)
		}
	}
}

func TestMatesInAMillionCopiesAreCountedByClasses(t *testing.T) {
	const copies, length = 1_000_000, 100
	job := run.Job{Threads: 1}
	g := genome.New(naive.Contents(alphabet.DNA, strings.Repeat("AC", copies)), job)
	a, err := New(t.Context(), job, g, Options{Paired: true, MaxHits: 1, MaxInsert: 1000})
	testkit.Must(t, err)
	w := &worker{Aligner: a, searcher: a.index.NewSearcher()}
	// Each start has 451 partners, but for the last 450.
	want, starts := (copies-length/2+1)*451-450*451/2, map[int]bool{}
	w.emit = func(a *mapping.Alignment) {
		if starts[a.Start/(copies/2)] = true; a.Reported != want || !a.Flags.Has(mapping.Proper) {
			t.Fatalf("%d pairs with flags %d, want %d", a.Reported, a.Flags, want)
		}
	}
	for i := range 40 {
		name := []byte(strconv.Itoa(i))
		testkit.Must(t, w.align(t.Context(), []reads.Read{
			{Name: name, Letters: bytes.Repeat([]byte("AC"), length/2)}, {Name: name, Letters: bytes.Repeat([]byte("GT"), length/2)},
		}))
	}
	if classes := len(w.mates[0].classes); classes == 0 || classes > 500 || len(starts) != 4 {
		t.Errorf("%d classes, and picks in %d quarters of the run", classes, len(starts))
	}
}
