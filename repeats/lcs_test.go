package repeats_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/repeats"
)

// A pool is molecules, each of which belongs to a member.
type pool struct {
	molecules []naive.Molecule
	members   []int // rising, and without gaps
	byRecord  bool
	alphabet  alphabet.Alphabet
}

func (p pool) size() int { return p.members[len(p.members)-1] + 1 }

func (p pool) genomes() (genomes []*index.Genome) {
	groups := [][]naive.Molecule{p.molecules}
	if !p.byRecord {
		groups = make([][]naive.Molecule, p.size())
		for i, m := range p.molecules {
			groups[p.members[i]] = append(groups[p.members[i]], m)
		}
	}
	for _, group := range groups {
		genomes = append(genomes, (*index.Genome)(naive.GenomeOf(p.alphabet, run.Job{Threads: 1, Period: 7}, group)))
	}
	return genomes
}

// A spot is where a sequence is read: from a start rightwards or, turned, from
// before it leftwards.
type spot struct {
	molecule, edge int
	turned         bool
}

func (p pool) letter(s spot, offset int) byte {
	if s.turned {
		return naive.ReverseComplement(string(p.molecules[s.molecule].At(s.edge - 1 - offset)))[0]
	}
	return p.molecules[s.molecule].At(s.edge + offset)
}

// split returns the spots that have one letter at an offset, for each letter
// that leaves a quorum.
func (p pool) split(spots []spot, offset, quorum int) (groups [][]spot) {
	for _, letter := range []byte("ACGT") {
		group := slices.DeleteFunc(slices.Clone(spots), func(s spot) bool { return p.letter(s, offset) != letter })
		if len(slices.CompactFunc(slices.Clone(group), func(a, b spot) bool { return p.members[a.molecule] == p.members[b.molecule] })) >= quorum {
			groups = append(groups, group)
		}
	}
	return groups
}

// describe lists each member's first place.
func (p pool) describe(spots []spot, length int) (shared repeats.Shared, unique bool) {
	var all []repeats.Holder
	for _, s := range spots {
		size, start, member := len(p.molecules[s.molecule].Letters), s.edge, p.members[s.molecule]
		if s.turned {
			start = ((s.edge-length)%size + size) % size
		}
		record := s.molecule
		if !p.byRecord {
			record -= slices.Index(p.members, member)
		}
		all = append(all, repeats.Holder{Member: member, Place: index.Place{Record: record, Start: start, End: start + min(length, size)}, Inverted: s.turned})
	}
	slices.SortStableFunc(all, compareHolders) // forward spots stay first
	all = slices.CompactFunc(all, func(a, b repeats.Holder) bool { return compareHolders(a, b) == 0 })
	firsts := slices.CompactFunc(all, func(a, b repeats.Holder) bool { return a.Member == b.Member })
	return repeats.Shared{Length: length, Holders: firsts}, len(firsts) == len(all)
}

func compareHolders(a, b repeats.Holder) int {
	return cmp.Or(a.Member-b.Member, a.Record-b.Record, a.Start-b.Start)
}

// naiveLCS grows every sequence a letter at a time while it has the quorum.
func (p pool) naiveLCS(opts repeats.LCSOptions) (found []repeats.Shared) {
	quorum, forever := cmp.Or(opts.MinMembers, p.size()), 0
	var spots []spot
	for i, m := range p.molecules {
		forever = max(forever, 2*len(m.Letters)+1)
		for start := range len(m.Letters) {
			spots = append(spots, spot{i, start, false})
		}
		for start := 0; start < len(m.Letters) && !opts.ForwardOnly && p.alphabet == alphabet.DNA; start++ {
			spots = append(spots, spot{i, start + 1, true})
		}
	}
	keep := func(spots []spot, length int) {
		if shared, unique := p.describe(spots, length); length >= max(opts.MinLength, 1) && !shared.Holders[0].Inverted && (unique || !opts.Unique) {
			found = append(found, shared)
		}
	}
	var grow func(spots []spot, length int)
	grow = func(spots []spot, length int) {
		if length == forever {
			if spots[0] == (spot{molecule: spots[0].molecule}) {
				length = 0
				for _, s := range spots {
					length = max(length, len(p.molecules[s.molecule].Letters))
				}
				keep(spots, length)
			}
			return
		}
		longer := p.split(spots, length, quorum)
		if length > 0 && len(longer)+len(p.split(spots, -1, quorum)) == 0 {
			keep(spots, length)
		}
		for _, group := range longer {
			grow(group, length+1)
		}
	}
	grow(spots, 0)
	slices.SortFunc(found, func(a, b repeats.Shared) int {
		return cmp.Or(b.Length-a.Length, compareHolders(a.Holders[0], b.Holders[0]))
	})
	for opts.MinLength == 0 && len(found) > 0 && found[len(found)-1].Length < found[0].Length {
		found = found[:len(found)-1]
	}
	return found
}

func randomPool(random *rand.Rand, molecules []naive.Molecule) pool {
	p := pool{molecules: molecules, members: []int{0}, byRecord: random.IntN(2) == 0, alphabet: alphabet.DNA}
	for i := 1; i < len(molecules); i++ {
		if p.members = append(p.members, p.members[i-1]); p.byRecord || i == 1 || random.IntN(3) > 0 {
			p.members[i]++
		}
	}
	if random.IntN(5) == 0 {
		p.alphabet = alphabet.Protein
	}
	return p
}

// checkLCS returns how many sequences there were to find.
func checkLCS(t *testing.T, random *rand.Rand, p pool, minLength int) int {
	t.Helper()
	opts := repeats.LCSOptions{MinLength: minLength * random.IntN(2), Unique: random.IntN(3) == 0, ForwardOnly: random.IntN(4) == 0}
	if random.IntN(3) > 0 {
		opts.MinMembers = 2 + random.IntN(p.size()-1)
	}
	found, err := repeats.LCS(t.Context(), p.genomes(), opts)
	if err != nil {
		t.Fatal(err)
	}
	got, want := slices.Collect(found), p.naiveLCS(opts)
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%+v, %+v:\ngot  %v\nwant %v", p, opts, got, want)
	}
	return len(want)
}

func TestLCSAgainstGrowingEverySequence(t *testing.T) {
	total := 0
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 7))
		total += checkLCS(t, random, randomPool(random, naive.RandomMolecules(random, 2+random.IntN(5), 1+random.IntN(30))), 1+random.IntN(5))
	}
	if total < 500 {
		t.Errorf("only %d sequences were compared", total)
	}
}

// strains are copies of one ancestor with a few changes: rotated, turned, and
// with flanks of their own.
func strains(random *rand.Rand, n, length int) (molecules []naive.Molecule) {
	fresh := func(n int) []byte {
		letters := make([]byte, n)
		for i := range letters {
			letters[i] = "ACGT"[random.IntN(4)]
		}
		return letters
	}
	ancestor, circular := fresh(length), random.IntN(2) == 0
	copy(ancestor[random.IntN(length):], ancestor[:random.IntN(length/3)])
	for range n {
		cut := random.IntN(length)
		letters := slices.Concat(ancestor[cut:], ancestor[:cut], fresh(random.IntN(2)*random.IntN(length)))
		for range random.IntN(3) {
			letters[random.IntN(length)] = "ACGTN"[random.IntN(5)]
		}
		turn := packed.ReverseComplement * packed.Orientation(random.IntN(2))
		molecules = append(molecules, naive.Molecule{Letters: naive.Orient(string(letters), turn), Circular: circular})
	}
	return molecules
}

func TestLongSharedSequencesAreFoundThroughTheSieve(t *testing.T) {
	total := 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 8))
		total += checkLCS(t, random, randomPool(random, strains(random, 2+random.IntN(3), 100+random.IntN(100))), 40+random.IntN(20))
	}
	if total < 10 {
		t.Errorf("only %d sequences were compared", total)
	}
}

// Sequences this long are looked for in spans of the members, and short ones in
// the whole of them.
func TestLongSharedSequencesAreTheHeadOfTheFullList(t *testing.T) {
	total := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 10))
		molecules := strains(random, 2+random.IntN(3), 200+random.IntN(1500))
		for range 1 + random.IntN(2) {
			molecules = append(molecules, strains(random, 1, 6000)...)
		}
		p := randomPool(random, append(molecules, naive.RandomMolecules(random, 2, 1+random.IntN(400))...))
		opts := repeats.LCSOptions{MinMembers: 2 + random.IntN(min(p.size()-1, 2)), Unique: random.IntN(4) == 0, ForwardOnly: random.IntN(4) == 0}
		from := func(minLength int) []repeats.Shared {
			opts.MinLength = minLength
			found, err := repeats.LCS(t.Context(), p.genomes(), opts)
			if err != nil {
				t.Fatal(err)
			}
			return slices.Collect(found)
		}
		all := from(100)
		if len(all) == 0 {
			continue
		}
		for _, minLength := range []int{0, 256, all[0].Length, all[random.IntN(len(all))].Length} {
			want := slices.DeleteFunc(slices.Clone(all), func(s repeats.Shared) bool { return s.Length < cmp.Or(minLength, all[0].Length) })
			if got := from(minLength); len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, %+v:\ngot  %v\nwant %v", seed, opts, got, want)
			}
			total += len(want)
		}
	}
	if total < 300 {
		t.Errorf("only %d sequences were compared", total)
	}
}

func TestLCSOfHundredsOfMembers(t *testing.T) {
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 9))
		checkLCS(t, random, randomPool(random, strains(random, 300, 16)), 2)
	}
}

func TestLCSRefusals(t *testing.T) {
	open := func(a alphabet.Alphabet, records ...naive.Molecule) *index.Genome {
		return (*index.Genome)(naive.GenomeOf(a, run.Job{}, records))
	}
	m := naive.Molecule{Letters: "ACGTT"}
	one, two := open(alphabet.DNA, m), open(alphabet.DNA, m, m)
	for _, c := range []struct {
		members []*index.Genome
		opts    repeats.LCSOptions
		want    string
	}{
		{nil, repeats.LCSOptions{}, "no genome"},
		{[]*index.Genome{one, nil}, repeats.LCSOptions{}, "no genome"},
		{[]*index.Genome{one}, repeats.LCSOptions{}, "nothing to compare"},
		{[]*index.Genome{two}, repeats.LCSOptions{MinMembers: 3}, "from 2 to the 2 given"},
		{[]*index.Genome{two}, repeats.LCSOptions{MinMembers: 1}, "from 2 to the 2 given"},
		{[]*index.Genome{two}, repeats.LCSOptions{MinLength: -1}, "negative"},
		{[]*index.Genome{one, open(alphabet.Protein, m)}, repeats.LCSOptions{}, "protein"},
	} {
		if _, err := repeats.LCS(t.Context(), c.members, c.opts); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%+v: got %v, want %q", c.opts, err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := repeats.LCS(ctx, []*index.Genome{two}, repeats.LCSOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}
