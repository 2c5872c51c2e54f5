package sfx_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/suffix"
)

// byTheManual is an index as read with docs/index-format.md alone.
type byTheManual struct {
	fasta            string
	pos, lcp, starts []int
	keys             []int // of each row
}

func readByTheManual(file []byte) (m byTheManual) {
	s := sections(file)
	meta := func(i int) int { return int(le.Uint64(s["META"][8*i:])) }
	radix, n, count, k := meta(0), meta(1), meta(2), meta(6)
	value := func(data []byte, i, width int) int {
		return int(le.Uint64(data[i*width/8:]) >> (i * width % 8) & (1<<width - 1))
	}
	varint := func(tag string) int {
		number, size := binary.Uvarint(s[tag])
		s[tag] = s[tag][size:]
		return int(number)
	}
	counted := func() (text []byte) {
		size := varint("RECS")
		text, s["RECS"] = s["RECS"][:size], s["RECS"][size:]
		return text
	}
	barrier := func(p int) bool { return value(s["STOP"], p, 1) == 1 }
	code, letters, other := func(p int) int { return int(s["TEXT"][p/4] >> (6 - p%4*2) & 3) }, "ACGT", byte('N')
	if radix == 25 {
		code, letters, other = func(p int) int { return int(s["TEXT"][p]) }, "ABCDEFGHIJKLMNOPQRSTUVWYZ", 'X'
	}

	text := make([]byte, n)
	for p := range text {
		if text[p] = letters[code(p)]; barrier(p) {
			text[p] = other
		}
	}
	for gap, p := 0, 0; gap < meta(4); gap++ {
		p += varint("GAPS")
		length := varint("GAPS")
		p += copy(text[p:], bytes.Repeat([]byte{byte(varint("GAPS"))}, length))
	}
	for range meta(3) {
		length, _, header := varint("RECS"), counted(), counted()
		m.fasta += fmt.Sprintf(">%s\n", header)
		for line := range slices.Chunk(text[:length], 60) {
			m.fasta += string(line) + "\n"
		}
		text = text[length+1:]
	}
	keys := 1
	for range k {
		keys *= radix
	}
	for key := range keys + 1 {
		m.starts = append(m.starts, value(s["PREF"], key, meta(8)))
	}
	for row := range count {
		p, block, key := value(s["POSN"], row, meta(7)), int(le.Uint64(s["LCPB"][row/64*8:])), 0
		m.pos, m.lcp = append(m.pos, p), append(m.lcp, value(s["LCPV"][block>>8*8:], row%64, block&255))
		for range k {
			if key = key*radix + code(p); !barrier(p) {
				p++
			}
		}
		m.keys = append(m.keys, key)
	}
	return m
}

func TestFrozenIndexesAreAsTheManualSays(t *testing.T) {
	for _, name := range frozen {
		file := readFile(t, name+".sfx")
		if !bytes.HasPrefix(file, []byte("\x89SFX\r\n\x1a\n\x01\x00\x00\x00INDX")) || !bytes.Equal(reseal(file), file) {
			t.Errorf("%s: the header is not as described", name)
		}
		m := readByTheManual(file)
		pos, lcp := texts.Rows((*genome.Genome)(open(t, name+".fa", index.Options{})).Text())
		if m.fasta != string(readFile(t, name+".fa")) || !slices.Equal(m.pos, pos) || !slices.Equal(m.lcp, lcp) {
			t.Errorf("%s holds other letters or rows:\n%s", name, m.fasta)
		}
		for key, start := range m.starts {
			if want, _ := slices.BinarySearch(m.keys, key); start != want {
				t.Fatalf("%s: key %d starts at row %d, want %d", name, key, start, want)
			}
		}
	}
}

func TestFrozenIndexesOpen(t *testing.T) {
	for _, name := range frozen {
		stored, fresh := open(t, name+".sfx", index.Options{}), open(t, name+".fa", index.Options{})
		must(t, stored.Check(t.Context()))
		if !bytes.Equal(indexBytes(t, stored), indexBytes(t, fresh)) || stored.Summary().Format != 1 {
			t.Errorf("%s: the index is not that of the FASTA file", name)
		}
	}
}

func TestBytesDependOnTheGenomeAlone(t *testing.T) {
	for _, name := range frozen {
		for _, opts := range []index.Options{
			{}, {Threads: 1}, {Threads: 7, Cover: 3}, {Cover: 4096, Memory: 1 << 30}, {Circular: true},
			{Algorithm: suffix.DC3}, {Algorithm: suffix.Doubling}, {Algorithm: suffix.External},
		} {
			if !bytes.Equal(indexBytes(t, open(t, name+".fa", opts)), readFile(t, name+".sfx")) {
				t.Errorf("%s with %+v: the bytes are not the frozen ones", name, opts)
			}
		}
	}
}

func TestWidePositionsComeBack(t *testing.T) {
	for _, width := range []int{16, 28, 29, 31, 32, 33, 35, 41, arrays.MaxBits} {
		random := rand.New(rand.NewPCG(uint64(width), 0))
		letters := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.Protein}[width%3]
		g := genome.New(naive.Contents(letters, naive.RandomDNA(random, 3, 600)...), run.Job{})
		layout := arrays.NewLayout(g.Text(), letters.Size())
		layout.PosBits, layout.RowBits = width, width
		path := filepath.Join(t.TempDir(), "wide.sfx")
		must(t, sfx.Save(t.Context(), path, "", func(file io.WriterAt) error { return sfx.WriteIndex(t.Context(), run.Job{}, file, g, layout, g.Rows) }))

		wide := open(t, path, index.Options{})
		must(t, wide.Check(t.Context()))
		wantPos, wantLCP := texts.Rows(g.Text())
		m := readByTheManual(readFile(t, path))
		if pos, lcp := rowsOf(t, wide); !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) || !slices.Equal(m.pos, wantPos) {
			t.Errorf("at %d bits the rows differ", width)
		}
		if got, want := answers(t.Context(), wide), answers(t.Context(), (*index.Genome)(g)); got != want {
			t.Errorf("at %d bits the answers differ:\n%s\nwant\n%s", width, got, want)
		}
	}
}

func TestUnknownSectionsArePassedOver(t *testing.T) {
	file := readFile(t, frozen[0]+".sfx")
	list := []sfx.Section{{Tag: "NEWS", Data: []byte("of a later release")}}
	for _, entry := range slices.Backward(entries(file)) {
		list = append(list, sfx.Section{Tag: sfx.Tag(entry[:4]), Data: body(file, entry)})
	}
	path := filepath.Join(t.TempDir(), "later.sfx")
	must(t, sfx.Save(t.Context(), path, "", func(out io.WriterAt) error {
		w, err := sfx.NewWriter(t.Context(), out, sfx.IndexFile, list)
		must(t, err)
		return w.Finish()
	}))
	later := open(t, path, index.Options{})
	must(t, later.Check(t.Context()))
	if !bytes.Equal(indexBytes(t, later), file) {
		t.Error("it holds another genome")
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	good := readFile(t, frozen[0]+".sfx")
	with := func(at int, text string) []byte { return slices.Concat(good[:at], []byte(text), good[at+len(text):]) }
	for want, file := range map[string][]byte{
		"it has index format 2, and this suffixer reads up to format 1: use a newer suffixer": reseal(with(8, "\x02")),

		"or else the file is damaged":        with(8, "\x02"),
		"it has index format 0":              reseal(with(8, "\x00")),
		"a suffixer part file, not an index": reseal(with(12, "PART")),
		"its header fails its checksum":      with(20, "X"),
		"it has no section META":             reseal(with(20, "X")),
		"cut short inside its header":        good[:100],
		"cut short, at 1000 of":              good[:1000],
		"2 stray bytes follow its end":       append(bytes.Clone(good), "\r\n"...),
		`section "LCPV" fails its checksum`:  with(len(good)-1, "\x01"),
		`section "META" is out of place`:     reseal(with(28, "\x01")),
	} {
		if err := withBytes(t, t.TempDir(), file, index.Options{}, nothing); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// Sections longer than one thread's task have their sums joined.
func TestVerifyFindsDamageInEverySpan(t *testing.T) {
	data := make([]byte, 17<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it cannot fail
	file, err := os.Create(filepath.Join(t.TempDir(), "long"))
	must(t, err)
	w, err := sfx.NewWriter(t.Context(), file, sfx.PartFile, []sfx.Section{{Tag: "NONE"}, {Tag: "LONG", Data: data}})
	must(t, err)
	must(t, w.Finish())
	f, err := sfx.NewFile(file, sfx.PartFile)
	must(t, err)
	defer func() { must(t, f.Close()) }()
	for _, at := range []int{0, 8<<20 - 1, 8 << 20, len(data) - 1} {
		for _, flip := range []byte{1, 0} {
			_, err := file.WriteAt([]byte{data[at] ^ flip}, f.Size()-int64(len(data)-at))
			must(t, err)
			if err := f.Verify(t.Context(), run.Job{}); errors.Is(err, sfx.ErrDamaged) != (flip != 0) {
				t.Errorf("byte %d, flipped by %d: %v", at, flip, err)
			}
		}
	}
}
