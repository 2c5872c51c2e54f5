package match_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/match"
)

// A strains is two genomes with their letters.
type strains struct {
	a, b       []naive.Molecule
	ref, query *index.Genome
}

func newStrains(a, b []naive.Molecule) strains {
	return strains{a, b, (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, a)), (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, b))}
}

func twoRecords(a, b string, circular bool) strains {
	return newStrains([]naive.Molecule{{Letters: a, Circular: circular}}, []naive.Molecule{{Letters: b, Circular: circular}})
}

func placeOrder(a, b index.Place) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) }

// rows compares the strains, and checks every row and their order.
func (s strains) rows(t *testing.T, opts match.CompareOptions) []match.GappedAlignment {
	t.Helper()
	rows := testkit.Collect(t, match.Compare(t.Context(), s.ref, s.query, opts))
	for i, a := range rows {
		row := naive.Row{First: genome.Place(a.Reference), Second: genome.Place(a.Query), Inverted: a.Inverted,
			Length: a.Length, Mismatches: a.Mismatches, Gaps: a.Gaps, Cigar: a.Cigar}
		testkit.Must(t, row.Check(s.a, s.b, cmp.Or(opts.MinIdentity, 80), cmp.Or(opts.MinLength, 100)))
		if i > 0 && cmp.Or(placeOrder(rows[i-1].Query, a.Query), placeOrder(rows[i-1].Reference, a.Reference)) > 0 {
			t.Fatalf("%v comes before %v", rows[i-1], a)
		}
	}
	return rows
}

// depths counts the rows that cover each letter of one genome.
func (s strains) depths(rows []match.GappedAlignment, side match.Side) (depths [][]int) {
	for _, m := range [][]naive.Molecule{s.a, s.b}[side] {
		depths = append(depths, make([]int, len(m.Letters)))
	}
	for _, a := range rows {
		p := []index.Place{a.Reference, a.Query}[side]
		for i := p.Start; i < p.End; i++ {
			depths[p.Record][i%len(depths[p.Record])]++
		}
	}
	return depths
}

// apply returns the reference's records with the differences made, and checks
// that each is true and normalized.
func (s strains) apply(t *testing.T, opts match.CompareOptions) (records []string) {
	t.Helper()
	made, done := make([]strings.Builder, len(s.a)), make([]int, len(s.a))
	last := index.Place{Record: -1}
	for _, d := range testkit.Collect(t, match.Differences(t.Context(), s.ref, s.query, opts)) {
		p, letters := d.Place, s.a[d.Place.Record].Letters
		changed := d.Ref + d.Alt
		switch indel := d.Ref == "" || d.Alt == ""; {
		case p.Record < last.Record || p.Start < done[p.Record] || indel && p.Record == last.Record && p.Start == last.End:
			t.Fatalf("%v follows %v", d, last)
		case letters[p.Start:p.End] != d.Ref || d.Ref == d.Alt:
			t.Fatalf("%v where the reference has %s", d, letters[p.Start:p.End])
		case indel && p.Start > 0 && letters[p.Start-1] == changed[len(changed)-1]:
			t.Fatalf("%v can move left", d)
		case !indel && (d.Ref[0] == d.Alt[0] || d.Ref[len(d.Ref)-1] == d.Alt[len(d.Alt)-1]):
			t.Fatalf("%v can be trimmed", d)
		}
		made[p.Record].WriteString(letters[done[p.Record]:p.Start] + d.Alt)
		done[p.Record], last = p.End, p
	}
	for i, m := range s.a {
		records = append(records, made[i].String()+m.Letters[done[i]:])
	}
	return records
}

func TestEveryComparisonIsTrueAndConsistent(t *testing.T) {
	rounds, found := 45, 0
	if testing.Short() {
		rounds = 6
	}
	for round := range rounds {
		random := rand.New(rand.NewPCG(16, uint64(round)))
		a := naive.RandomMolecules(random, 1+random.IntN(3), 2500)
		s := newStrains(a, naive.Rearranged(random, a, 1+random.IntN(2)))
		opts := match.CompareOptions{MinIdentity: []float64{50, 70, 80, 95, 100}[round%5], MinLength: []int{1, 30, 100}[round%3], MaxCopies: 12}
		s.apply(t, opts)
		summary, err := match.Summarize(t.Context(), s.ref, s.query, opts)
		testkit.Must(t, err)
		s.rows(t, opts)
		opts.Keep = match.KeepAll
		all := s.rows(t, opts)
		opts.Keep = match.KeepOneToOne
		unique := s.rows(t, opts)
		found += len(unique)
		if summary.Alignments != len(unique) {
			t.Fatalf("round %d: %+v for %d alignments", round, summary, len(unique))
		}
		for side, aligned := range map[match.Side]int{match.InReference: summary.ReferenceAligned, match.InQuery: summary.QueryAligned} {
			if slices.ContainsFunc(slices.Concat(s.depths(unique, side)...), func(n int) bool { return n > 1 }) {
				t.Fatalf("round %d: one-to-one alignments overlap on side %d: %v", round, side, unique)
			}
			want, covered := uncovered(s.depths(all, side), [][]naive.Molecule{s.a, s.b}[side], opts.MinLength)
			if got := testkit.Collect(t, match.Unaligned(t.Context(), s.ref, s.query, side, opts)); !slices.Equal(got, want) || aligned != covered {
				t.Fatalf("round %d, side %d: %d letters aligned and not %v, want %d and %v", round, side, aligned, got, covered, want)
			}
		}
	}
	if found < rounds {
		t.Errorf("only %d alignments were checked", found)
	}
}

// uncovered returns the runs of depth 0, and how many letters lie in none.
func uncovered(depths [][]int, molecules []naive.Molecule, minLength int) (places []index.Place, covered int) {
	for record, depth := range depths {
		n, circle := len(depth), molecules[record].Circular && slices.ContainsFunc(depth, func(d int) bool { return d > 0 })
		for start := range n {
			if depth[start] > 0 {
				covered++
			}
			if (start > 0 || circle) && depth[(start+n-1)%n] == 0 {
				continue
			}
			end := start
			for (end < n || circle) && depth[end%n] == 0 {
				end++
			}
			if end-start >= minLength {
				places = append(places, index.Place{Record: record, Start: start, End: end})
			}
		}
	}
	return places, covered
}

func TestOneLongAlignmentIsOneRow(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	ref := naive.PlainDNA(random, 300_000)
	for _, identity := range []float64{100, 97, 74} {
		// Gaps too wide for the band, one of them where threads part.
		query := ref[:50] + naive.Diverge(random, ref[50:131_000], identity) + ref[131_090:131_200] + naive.Diverge(random, ref[131_200:250_000], identity) +
			naive.PlainDNA(random, 80) + naive.Diverge(random, ref[250_000:299_950], identity) + ref[299_950:]
		for _, inverted := range []bool{false, true} {
			s := twoRecords(ref, query, false)
			if inverted {
				s = twoRecords(ref, naive.ReverseComplement(query), false)
			}
			rows := s.rows(t, match.CompareOptions{MinIdentity: 70, Keep: match.KeepAll})
			if len(rows) != 1 || rows[0].Inverted != inverted || rows[0].Reference != (index.Place{End: len(ref)}) || rows[0].Query != (index.Place{End: len(query)}) {
				t.Fatalf("at %g %%, inverted %t: %s", identity, inverted, outline(rows))
			}
			if got := s.apply(t, match.CompareOptions{MinIdentity: 70}); got[0] != query {
				t.Errorf("at %g %%, inverted %t: the differences do not give the query", identity, inverted)
			}
		}
	}
}

func outline(rows []match.GappedAlignment) (text string) {
	for _, a := range rows {
		text += fmt.Sprintf("\n%v %v %t %.2f", a.Reference, a.Query, a.Inverted, a.Identity())
	}
	return text
}

func TestShortPairsScoreAsPlainDynamicProgramming(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 2))
	best := 0
	const rounds = 100
	for range rounds {
		shared := naive.PlainDNA(random, 200+random.IntN(200))
		a, b := naive.PlainDNA(random, 50)+shared, naive.Diverge(random, shared, 94)+naive.PlainDNA(random, 50)
		rows := twoRecords(a, b, false).rows(t, match.CompareOptions{MinIdentity: 90})
		if len(rows) != 1 {
			t.Fatal(outline(rows))
		}
		r := rows[0]
		score := 2*(r.Length-r.Mismatches-r.Gaps) - 5*r.Mismatches - 2*r.Gaps - 6*(strings.Count(r.Cigar, "I")+strings.Count(r.Cigar, "D"))
		if score == naive.BestAlignment(a, b, true, 2, 5, 6, 2) {
			best++
		}
	}
	// An alignment must pass through its seed, and have the identity.
	if best < rounds-3 {
		t.Errorf("%d of %d alignments have the best score", best, rounds)
	}
}

func TestCirclesAlignFromTheReferencesOrigin(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 3))
	for round := range 60 {
		n := []int{300, 5000, 150_000}[min(round%20, 1)+round%20/19]
		ref := naive.PlainDNA(random, n)
		changed := ref[:20] + naive.Diverge(random, ref[20:n-20], []float64{100, 97}[round%2]) + ref[n-20:]
		cut := []int{0, 3, len(changed) - 7, random.IntN(len(changed))}[min(round%7, 3)]
		query := changed[cut:] + changed[:cut]
		if round%3 == 0 {
			query = naive.ReverseComplement(query)
		}
		s := twoRecords(ref, query, true)
		rows := s.rows(t, match.CompareOptions{Keep: match.KeepAll})
		if len(rows) != 1 || rows[0].Reference != (index.Place{End: n}) || rows[0].Query.End-rows[0].Query.Start != len(query) {
			t.Fatalf("round %d, %d letters turned by %d: %s", round, n, cut, outline(rows))
		}
		if got := s.apply(t, match.CompareOptions{}); got[0] != changed {
			t.Errorf("round %d: the differences do not give the query", round)
		}
	}
}

func TestSummaryOfKnownChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 4))
	part := func(n int) string { return naive.PlainDNA(random, n) }
	a, b, c, lost, island, plasmid := part(5000), part(3000), part(5000), part(300), part(150*2), part(2000)
	changed := a[:1000] + string(naive.OtherBase(random, a[1000])) + a[1001:2000] + "N" + a[2001:3000] + a[3003:]
	s := newStrains([]naive.Molecule{{Letters: a + b + c[:2000] + lost + c[2000:]}},
		[]naive.Molecule{{Letters: changed + naive.ReverseComplement(b) + c[:4000] + island + c[4000:]}, {Letters: plasmid}})
	got, err := match.Summarize(t.Context(), s.ref, s.query, match.CompareOptions{})
	testkit.Must(t, err)
	if got.Alignments != 5 || got.SNPs != 1 || got.Indels != 1 || got.Inversions != 1 || got.ReferenceLength != 13300 || got.QueryLength != 15297 {
		t.Errorf("%+v", got)
	}
	places := testkit.Collect(t, match.Unaligned(t.Context(), s.ref, s.query, match.InQuery, match.CompareOptions{}))
	if len(places) != 2 || math.Abs(float64(places[0].Start-11997))+math.Abs(float64(places[0].End-12297)) > 10 || places[1] != (index.Place{Record: 1, End: 2000}) {
		t.Errorf("unaligned: %v", places)
	}
}

func TestKeepChoosesAmongCopies(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 5))
	gene := naive.PlainDNA(random, 1000)
	paralog := naive.Diverge(random, gene, 90)
	for _, c := range []struct {
		ref, query          []string
		best, oneToOne, all int
	}{
		{[]string{paralog, gene}, []string{gene}, 1, 1, 2},
		{[]string{gene}, []string{paralog, gene}, 2, 1, 2},
		{[]string{gene, gene}, []string{gene, gene}, 2, 2, 4},
	} {
		molecules := func(records []string) (m []naive.Molecule) {
			for _, letters := range records {
				m = append(m, naive.Molecule{Letters: letters})
			}
			return m
		}
		s := newStrains(molecules(c.ref), molecules(c.query))
		for keep, want := range []int{match.KeepBest: c.best, match.KeepOneToOne: c.oneToOne, match.KeepAll: c.all} {
			rows := s.rows(t, match.CompareOptions{Keep: match.Keep(keep)})
			if len(rows) != want || !slices.ContainsFunc(rows, func(a match.GappedAlignment) bool { return a.Cigar == "1000=" }) {
				t.Errorf("keep %d, want %d rows: %s", keep, want, outline(rows))
			}
		}
	}
}

func TestAlignmentsEndWhereTheLikenessDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 6))
	left, right := naive.PlainDNA(random, 20000), naive.PlainDNA(random, 20000)
	for _, between := range [][2]string{
		{naive.PlainDNA(random, 300), naive.PlainDNA(random, 300)},
		{strings.Repeat("N", 100), strings.Repeat("N", 100)},
		{"", strings.Repeat("N", 100)},
	} {
		rows := twoRecords(left+between[0]+right, left+between[1]+right, false).rows(t, match.CompareOptions{})
		if len(rows) != 2 || rows[0].Length > 20010 || rows[1].Length > 20010 {
			t.Errorf("around %.10s: %s", between[1], outline(rows))
		}
	}
}

func TestUnrelatedGenomesGiveNoRow(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 7))
	for _, letters := range []string{"ACGT", "AAAATTTTCG", "AAACCGGTTT"} {
		var dna [2][]byte
		for i := range 2 * 300_000 {
			dna[i%2] = append(dna[i%2], letters[random.IntN(len(letters))])
		}
		s := twoRecords(string(dna[0]), string(dna[1]), false)
		if rows := s.rows(t, match.CompareOptions{MinIdentity: 50, MinLength: 1}); len(rows) > 0 {
			t.Errorf("from %s: %s", letters, outline(rows))
		}
	}
}

func TestTooManyCopiesStartNoAlignment(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 8))
	element, ref := naive.PlainDNA(random, 500), ""
	for range 5 {
		ref += element + naive.PlainDNA(random, 500)
	}
	warning := ""
	opts := match.CompareOptions{MaxCopies: 4, Keep: match.KeepAll, Warn: func(message string) { warning = message }}
	if rows := twoRecords(ref, element, false).rows(t, opts); len(rows) > 0 || !strings.Contains(warning, "MaxCopies") {
		t.Errorf("warning %q, and %s", warning, outline(rows))
	}
	warning, opts.Keep = "", match.KeepBest
	if rows := twoRecords(ref, ref, false).rows(t, opts); len(rows) != 1 || rows[0].Cigar != "5000=" || warning != "" {
		t.Errorf("warning %q, and %s", warning, outline(rows))
	}
}

func TestCompareRefusesBadRequests(t *testing.T) {
	s := twoRecords("ACGT", "ACGT", false)
	for _, opts := range []match.CompareOptions{{MinIdentity: 0.9}, {MinIdentity: 101}, {MinIdentity: math.NaN()}, {MinLength: -1}, {MaxCopies: -1}, {Keep: 3}} {
		if err := testkit.Failure(match.Compare(t.Context(), s.ref, s.query, opts)); err == nil || !strings.Contains(err.Error(), "CompareOptions.") {
			t.Errorf("%+v: %v", opts, err)
		}
	}
	protein := (*index.Genome)(naive.GenomeOf(alphabet.Protein, run.Job{}, []naive.Molecule{{Letters: "MEFQ"}}))
	if _, err := match.Summarize(t.Context(), protein, protein, match.CompareOptions{}); err == nil {
		t.Error("protein was aligned")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := match.Summarize(ctx, s.ref, s.query, match.CompareOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after a cancellation: %v", err)
	}
}
