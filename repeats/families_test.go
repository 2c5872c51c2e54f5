package repeats

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

// naiveFamilies spells each pair and looks for its copies. endless has the
// lengths of the pairs that never end.
func naiveFamilies(molecules []naive.Molecule, opts FamilyOptions) (families []Family, endless []int) {
	kinds := []Kind{Direct, Inverted}
	if opts.ForwardOnly {
		kinds = kinds[:1]
	}
	turn := turnOfKind[kinds[len(kinds)-1]]
	pairs, endless := naivePairs(molecules, kinds, opts.MinLength)
	spelt := map[string]bool{}
	for _, p := range pairs {
		if letters := molecules[p.First.Record].Read(p.First.Start, p.Length); p.First != p.Second {
			spelt[min(letters, naive.Orient(letters, turn))] = true
		}
	}
	inside := func(letters string) bool {
		turned := naive.Orient(letters, turn)
		for other := range spelt {
			if len(other) > len(letters) && (strings.Contains(other, letters) || strings.Contains(other, turned)) {
				return true
			}
		}
		return false
	}
	for letters := range spelt {
		family, first := Family{Length: len(letters)}, ""
		for record, m := range molecules {
			for _, start := range m.Starts(letters, turn) {
				held := m.Read(start, len(letters))
				first = cmp.Or(first, held)
				family.Copies = append(family.Copies, Copy{cutPlace(molecules, record, start, len(letters)), held != first})
			}
		}
		if len(family.Copies) >= opts.MinCopies && (!opts.Supermaximal || !inside(letters)) {
			families = append(families, family)
		}
	}
	slices.SortFunc(families, func(a, b Family) int {
		return cmp.Or(b.Length-a.Length, comparePlaces(a.Copies[0].Place, b.Copies[0].Place))
	})
	return families, endless
}

func collectFamilies(t *testing.T, g *index.Genome, opts FamilyOptions) []Family {
	t.Helper()
	families, err := Families(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(families)
}

func TestFamiliesAgainstTheDefinition(t *testing.T) {
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 3))
		a, molecules, minLength := repeatCase(random)
		opts := FamilyOptions{
			MinLength: minLength, MinCopies: []int{0, 2, 2, 3, 4}[random.IntN(5)], Supermaximal: random.IntN(2) == 0,
			ForwardOnly: a == alphabet.Protein || random.IntN(4) == 0,
		}
		g := moleculeGenome(a, molecules...)
		got := collectFamilies(t, g, opts)
		want, endless := naiveFamilies(molecules, opts)
		if len(endless) > 0 || hasTinyCircle(molecules, minLength) && opts.Supermaximal {
			// Of the spellings of an endless match only one is a family.
			want = got
			checkAreFamilies(t, got, molecules, opts)
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
		}
		if len(want) == 0 {
			continue
		}
		var lengths []int
		for _, f := range want {
			lengths = append(lengths, slices.Repeat([]int{f.Length}, len(f.Copies))...)
		}
		opts.MaxRows = 1 + random.IntN(len(lengths)-1)
		_, err := Families(t.Context(), g, opts)
		checkRefusal(t, err, len(lengths), lengths[opts.MaxRows]+1)

		opts.Top, opts.MaxRows = 1+random.IntN(len(want)), 0
		if got := collectFamilies(t, g, opts); !reflect.DeepEqual(got, want[:opts.Top]) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
		}
	}
}

func hasTinyCircle(molecules []naive.Molecule, minLength int) bool {
	return slices.ContainsFunc(molecules, func(m naive.Molecule) bool { return m.Circular && len(m.Letters) < minLength })
}

// checkAreFamilies checks that each family comes once and has all its copies,
// and that only other spellings of an endless match are left out.
func checkAreFamilies(t *testing.T, got []Family, molecules []naive.Molecule, opts FamilyOptions) {
	t.Helper()
	complete := !opts.Supermaximal
	opts.Supermaximal = false
	all, endless := naiveFamilies(molecules, opts)
	for _, f := range all {
		listed := slices.ContainsFunc(got, func(other Family) bool { return reflect.DeepEqual(f, other) })
		if complete && !listed && !slices.Contains(endless, f.Length) {
			t.Fatalf("%v, %+v: %v is missing from %v", molecules, opts, f, got)
		}
	}
	for _, f := range got {
		at := slices.IndexFunc(all, func(other Family) bool { return reflect.DeepEqual(f, other) })
		if at < 0 {
			t.Fatalf("%v, %+v: %v is no family, or is out of order, in %v", molecules, opts, f, got)
		}
		all = all[at+1:]
	}
}

func TestRotatingACircleOnlyRotatesItsFamilies(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 4))
		letters := naive.RandomDNA(random, 1, 1000)[0] + unequalled
		n, cut := len(letters), random.IntN(len(letters))
		opts := FamilyOptions{MinLength: 15 + random.IntN(60), Supermaximal: seed%2 == 0}
		var rotations [2][][]int // each family's length, then its starts
		for i, shift := range []int{0, cut} {
			g := moleculeGenome(alphabet.DNA, naive.Molecule{Letters: letters[shift:] + letters[:shift], Circular: true})
			for _, f := range collectFamilies(t, g, opts) {
				family := []int{f.Length}
				for _, c := range f.Copies {
					family = append(family, (c.Start+shift)%n)
				}
				slices.Sort(family[1:])
				rotations[i] = append(rotations[i], family)
			}
			slices.SortFunc(rotations[i], slices.Compare)
		}
		if !reflect.DeepEqual(rotations[0], rotations[1]) {
			t.Fatalf("seed %d: %v became %v", seed, rotations[0], rotations[1])
		}
	}
}

func TestEqualCirclesAreOneFamily(t *testing.T) {
	g := moleculeGenome(alphabet.DNA,
		naive.Molecule{Letters: "AACCAGT", Circular: true},
		naive.Molecule{Letters: "CAGTAAC", Circular: true},
		naive.Molecule{Letters: naive.ReverseComplement("GTAACCA"), Circular: true})
	want := []Family{{7, []Copy{
		{index.Place{Record: 0, Start: 0, End: 7}, false},
		{index.Place{Record: 1, Start: 4, End: 11}, false},
		{index.Place{Record: 2, Start: 5, End: 12}, true},
	}}}
	if got := collectFamilies(t, g, FamilyOptions{MinLength: 5}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
