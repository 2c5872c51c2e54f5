package search

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func newIndex(t *testing.T, a alphabet.Alphabet, definition naive.Search, opts Options) *Index {
	t.Helper()
	contents := naive.Contents(a, definition.Records...)
	for i, circular := range definition.Circular {
		contents.Records[i].Circular = circular
	}
	opts.Mismatches, opts.ForwardOnly = definition.Mismatches, definition.ForwardOnly
	// Narrow junctions make short queries need several windows.
	opts.junctionWidth = []int{0, 5, 16, 64}[len(definition.Records[0])%4]
	job := run.Job{Threads: 1}
	x, err := New(t.Context(), job, genome.New(contents, job), opts)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// fitsOf lists all hits as the definition does, and those that are places as they are.
func fitsOf(t *testing.T, x *Index, hits *Hits) (fits []naive.Fit, places []Hit) {
	t.Helper()
	testkit.Must(t, hits.Each(t.Context(), func(hit Hit) bool {
		record, start := x.genome.Locate(hit.Pos())
		fits = append(fits, naive.Fit{Record: record, Start: start, Reverse: hit.Reverse(), Mismatches: hit.Mismatches(), Offset: hits.Offset(hit), Shadowed: hit.Shadowed()})
		if !hit.Shadowed() {
			places = append(places, hit)
		}
		return true
	}))
	return fits, places
}

// check compares one batch with the definition, and returns the pick of each query.
func check(t *testing.T, x *Index, definition naive.Search, letters []string) (picks []Hit) {
	t.Helper()
	s, queries := x.NewSearcher(), make([]Query, len(letters))
	for i := range queries {
		if definition.Codes != nil {
			from, to := definition.PAM5, len(letters[i])-definition.PAM
			x.SetPattern(&queries[i], letters[i][from:to], PAM{letters[i][:from], letters[i][to:]})
		} else if err := x.SetRead(&queries[i], []byte(letters[i])); err != nil {
			t.Fatal(err)
		}
	}
	testkit.Must(t, s.Prepare(t.Context(), queries))
	var hits Hits
	for i, query := range letters {
		err := s.Find(t.Context(), i, nil, &hits)
		got, places := fitsOf(t, x, &hits)
		want := definition.Fits(strings.ToUpper(query))
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q with %+v and %+v: error %v\n got %v\nwant %v", query, x.Options, x.limits, err, got, want)
		}
		var counts [MaxMismatches + 1]int
		best, n := hits.Best()
		for _, hit := range places {
			counts[hit.Mismatches()]++
			if hit.Mismatches() < best.Mismatches() || n == 0 {
				t.Fatalf("%q: %x beats the best hit, %x", query, hit, best)
			}
		}
		if hits.Counts != counts || n > 0 && (n != counts[best.Mismatches()] || !slices.Contains(places, best)) {
			t.Fatalf("%q: counts %v and %d like %x, want %v", query, hits.Counts, n, best, counts)
		}
		picks = append(picks, best)
	}
	return picks
}

func TestEveryPathFindsWhatTheDefinitionDoes(t *testing.T) {
	for seed := range texts.Seeds(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		pick := func(values ...int) int { return values[random.IntN(len(values))] }
		a, others := alphabet.DNA, "ACGTACGTNacgt"
		definition := naive.Search{
			Records: naive.RandomDNA(random, 1+random.IntN(4), pick(6, 60, 400, 1200)),
			Letters: "ACGT", Mismatches: random.IntN(MaxMismatches + 1), ForwardOnly: random.IntN(5) == 0,
		}
		for range definition.Records {
			definition.Circular = append(definition.Circular, seed%3 == 0 && random.IntN(3) > 0)
		}
		switch seed % 5 {
		case 0, 1:
			definition.Codes, others = naive.BaseCodes, "ACGTACGTNNRYSWKMBDHVn"
			definition.PAM5, definition.PAM = pick(0, 0, 2), pick(0, 0, 3)
		case 2:
			a, others = alphabet.Protein, "ADWYLXBJ"
			definition.Letters, definition.ForwardOnly = "ADWY", true
			definition.Codes = map[byte]string{'X': "ADWY", 'B': "D"}
			for i, record := range definition.Records {
				definition.Records[i] = strings.NewReplacer("C", "D", "G", "W", "T", "Y", "N", "X").Replace(record)
			}
		}
		opts, tried := Options{Method: SuffixArray, MaxListed: pick(1, 5, 1<<20, 1<<20, 1<<20)}, usualLimits
		if random.IntN(6) == 0 {
			opts.Method = Scan
		}
		if random.IntN(4) > 0 {
			tried = limits{guessed: pick(0, 4, 99), bisected: pick(0, 3, 99), seeded: pick(0, 9, 999), narrowed: pick(0, 2, 9), branched: pick(0, 20)}
		}
		letters := make([]string, 12)
		for i := range letters {
			n := random.IntN(pick(8, 24, 70, 140, 1100))
			if pam := definition.PAM5 + definition.PAM; pam > 0 {
				n += pam + 1
			}
			letters[i] = definition.RandomQuery(random, random.IntN(len(definition.Records)), random.IntN(9999), n, definition.Mismatches+2, others)
			if a == alphabet.DNA && i%2 == 0 {
				letters[i] = naive.ReverseComplement(letters[i])
			}
		}
		search := func() []Hit {
			x := newIndex(t, a, definition, opts)
			x.limits = tried
			return check(t, x, definition, letters)
		}
		if picks := search(); a == alphabet.DNA && opts.Method == SuffixArray && seed%2 == 0 {
			if opts.Method = FMIndex; !slices.Equal(search(), picks) {
				t.Fatalf("seed %d: the FM-index picks other places", seed)
			}
		}
	}
}

func TestSeedsGuessedByFrequency(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	text := make([]byte, 800_000)
	for i := range text {
		text[i] = "AAATTTCG"[random.IntN(8)]
	}
	for m := range 4 {
		definition := naive.Search{Records: []string{string(text)}, Circular: []bool{false}, Letters: "ACGT", Mismatches: m}
		x := newIndex(t, alphabet.DNA, definition, Options{MaxListed: 1 << 20})
		if x.frequencies == nil {
			t.Fatal("the genome is too small for this test")
		}
		// Short enough to have chance places, and then long enough to have only its own.
		check(t, x, definition, []string{definition.RandomQuery(random, 0, m*999, (m+1)*x.k+5, m, "ACGTN")})
		s, queries, hits := x.NewSearcher(), make([]Query, 1), new(Hits)
		for start := range 600 {
			read := definition.RandomQuery(random, 0, start, 60+start, m, "ACGTN")
			if start%2 == 0 {
				read = naive.ReverseComplement(read)
			}
			err := x.SetRead(&queries[0], []byte(read))
			testkit.Must(t, s.Prepare(t.Context(), queries))
			err = errors.Join(err, s.Find(t.Context(), 0, nil, hits))
			if best, n := hits.Best(); err != nil || n != 1 || best.Pos() != start {
				t.Fatalf("the read from %d has %d best places, one at %d; error %v", start, n, best.Pos(), err)
			}
		}
	}
}

func TestAMillionCopiesAreCountedAndNotHeld(t *testing.T) {
	const n, length = 1_000_000, 50_000
	x := newIndex(t, alphabet.DNA, naive.Search{Records: []string{strings.Repeat("A", n)}}, Options{MaxListed: 100})
	s, queries, hits := x.NewSearcher(), make([]Query, 1), new(Hits)
	x.SetPattern(&queries[0], strings.Repeat("T", length), PAM{})
	testkit.Must(t, s.Prepare(t.Context(), queries))
	if err := s.Find(t.Context(), 0, nil, hits); err != nil || hits.Places() != n-length+1 || len(hits.list) > 0 {
		t.Errorf("%d places, %d of them held; error %v", hits.Places(), len(hits.list), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := hits.Each(ctx, func(Hit) bool { return true }); !errors.Is(err, context.Canceled) {
		t.Errorf("listing them when cancelled gave %v", err)
	}
}

func TestEqualPlacesArePickedEvenly(t *testing.T) {
	const unit = "GATTACAGGCTTAACGCCTAGATC"
	for _, copies := range []int{4, 2000} { // found by seeds, and as ranges of rows
		text := strings.Repeat(unit+"N"+naive.ReverseComplement(unit)+"N", copies/2)
		x := newIndex(t, alphabet.DNA, naive.Search{Records: []string{text}}, Options{})
		s, queries, hits := x.NewSearcher(), make([]Query, 1), new(Hits)
		x.SetPattern(&queries[0], unit, PAM{})
		testkit.Must(t, s.Prepare(t.Context(), queries))
		var quarters [4]int
		for name := range 4000 {
			if err := s.Find(t.Context(), 0, []byte{byte(name >> 8), byte(name)}, hits); err != nil {
				t.Fatal(err)
			}
			best, _ := hits.Best()
			quarters[best.Pos()/(len(unit)+1)%4]++
		}
		if slices.Min(quarters[:]) < 880 || slices.Max(quarters[:]) > 1120 {
			t.Errorf("%d copies were picked as %v", copies, quarters)
		}
	}
}

func TestEveryByteOfARead(t *testing.T) {
	x := newIndex(t, alphabet.DNA, naive.Search{Records: []string{"ACGT"}, Mismatches: 1}, Options{Method: Scan})
	var q Query
	for b := range 256 {
		for at := range 45 {
			read := []byte(strings.Repeat("G", 45))
			read[at] = byte(b)
			err, code := x.SetRead(&q, read), alphabet.DNA.Code(byte(b))
			set := uint32(1) << code // none for a barrier
			if (err != nil) != (code == alphabet.Invalid) || err == nil && (q.strands[0].set(at, x.shift) != set || q.Plain != strings.ContainsRune("ACGT", rune(b))) {
				t.Fatalf("byte %#x at %d: error %v, query %+v", b, at, err, q)
			}
		}
	}
}
