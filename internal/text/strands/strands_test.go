package strands_test

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

func layOutDNA(t *testing.T, opts strands.Options, molecules []naive.Molecule) *genome.View {
	t.Helper()
	text, err := genome.Strands(t.Context(), run.Job{}, opts, naive.GenomeOf(alphabet.DNA, run.Job{}, molecules))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// spell reads the text from pos up to a barrier, or limit letters.
func spell(text *genome.View, pos, limit int) string {
	letters := make([]byte, text.Packed().Reach(pos, limit))
	for i := range letters {
		letters[i] = "ACGT"[text.Packed().At(pos+i)]
	}
	return string(letters)
}

// strandAt returns the strand that a start lies on, and its offset there.
func strandAt(text *genome.View, opposite packed.Orientation, molecules []naive.Molecule, pos int) (naive.Molecule, int) {
	place := text.Locate(pos, 1)
	m := molecules[place.Record]
	if place.Opposite {
		if m.Letters = naive.Orient(m.Letters, opposite); opposite&packed.Reverse != 0 {
			return m, len(m.Letters) - 1 - place.Start
		}
	}
	return m, place.Start
}

func TestRowsAreThoseOfTheStrands(t *testing.T) {
	const forever = 400 // more than any two of these molecules together
	for seed := range texts.Seeds(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		molecules := naive.RandomMolecules(random, 1+random.IntN(4), 1+random.IntN(70))
		opts := strands.Options{Opposite: packed.Orientation(random.IntN(4)), Reach: random.IntN(2) * (1 + random.IntN(50))}
		text := layOutDNA(t, opts, molecules)
		seen, above := map[strands.Place]bool{}, ""
		err := text.Rows(t.Context(), run.Job{}, 0, func(block rows.Block) error {
			for i, pos := range block.Pos {
				strand, offset := strandAt(text, opts.Opposite, molecules, pos)
				suffix, _, _ := strings.Cut(strand.Read(offset, forever), "N")
				shared := 0
				for shared < min(len(suffix), len(above)) && suffix[shared] == above[shared] {
					shared++
				}
				got, before := block.LCP[i], "N"
				if opts.Reach > 0 {
					got, shared = min(got, opts.Reach), min(shared, opts.Reach)
				}
				if pos > 0 && !text.Packed().Barrier(pos-1) {
					before = spell(text, pos-1, 1)
				}
				switch place := text.Locate(pos, 1); {
				case seen[place] || suffix == "":
					t.Errorf("%+v is no letter, or has a second row", place)
				case before != strand.Read(offset-1, 1):
					t.Errorf("%+v comes after %s", place, before)
				case shared < forever && got != shared:
					t.Errorf("%+v shares %d letters, not %d", place, shared, got)
				case (opts.Reach == 0 || shared < opts.Reach) && suffix < above:
					t.Errorf("%+v is out of order", place)
				}
				seen[text.Locate(pos, 1)], above = true, suffix
			}
			return nil
		})
		letters := 0
		for _, m := range molecules {
			letters += len(m.Letters) - strings.Count(m.Letters, "N")
		}
		if opts.Opposite != packed.Forward {
			letters *= 2
		}
		if err != nil || len(seen) != letters || t.Failed() {
			t.Fatalf("seed %d, %v, %+v: %d rows of %d, %v", seed, molecules, opts, len(seen), letters, err)
		}
	}
}

// plantRepeats returns a molecule that is unique but for a few copies, runs and
// palindromes of about length letters, some over the origin or a chunk's edge.
func plantRepeats(random *rand.Rand, n, length int, turn packed.Orientation) naive.Molecule {
	letters := []byte(naive.PlainDNA(random, n))
	put := func(copied string) {
		at := []int{random.IntN(n), random.IntN(n), n, strands.ChunkSize}[random.IntN(4)] + n - random.IntN(length)
		for i := range len(copied) {
			letters[(at+i)%n] = copied[i]
		}
	}
	put("N"[:random.IntN(2)])
	for range 1 + random.IntN(3) {
		unit := naive.PlainDNA(random, length-1+random.IntN(4))
		switch half := unit[:length/2+1]; random.IntN(4) {
		case 0:
			put(strings.Repeat(unit[:1+random.IntN(length/2)], 2*length)[:length+random.IntN(length)])
		case 1:
			put(half + naive.Orient(half, turn)[random.IntN(2):])
		default:
			put(unit)
			put(naive.Orient(unit, turn*packed.Orientation(random.IntN(2))))
		}
	}
	return naive.Molecule{Letters: string(letters), Circular: random.IntN(2) == 0}
}

// repeatedWindows returns the places of length letters that have a second start.
func repeatedWindows(text *genome.View, length int) map[strands.Place]bool {
	first, repeated := map[string]int{}, map[strands.Place]bool{}
	for _, p := range text.Pieces() {
		letters := make([]byte, min(text.Packed().Len()-p.Pos, p.Starts+length-1))
		for i := range letters {
			letters[i] = byte(text.Packed().At(p.Pos + i))
		}
		all := string(letters)
		for offset := range p.Starts {
			pos := p.Pos + offset
			if text.Packed().Reach(pos, length) < length {
				continue
			}
			if other, ok := first[all[offset:offset+length]]; ok {
				repeated[text.Locate(other, length)], repeated[text.Locate(pos, length)] = true, true
			} else {
				first[all[offset:offset+length]] = pos
			}
		}
	}
	return repeated
}

func TestTheFilterKeepsEveryRepeatAndLittleElse(t *testing.T) {
	found := 0
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 2))
		turn, length, n := packed.Orientation(random.IntN(4)), strands.ShortestFilter+random.IntN(80), 4000
		switch seed {
		case 0:
			n = strands.ChunkSize + 1000
		case 1, 2:
			length, n = strands.LongestFilter+100, 40_000
		}
		molecules := []naive.Molecule{plantRepeats(random, n, length, turn), plantRepeats(random, n/4, length/2, turn)}
		whole := layOutDNA(t, strands.Options{Opposite: turn, Reach: length}, molecules)
		filtered := layOutDNA(t, strands.Options{Opposite: turn, Reach: length, MinLength: length}, molecules)
		want := repeatedWindows(whole, length)
		if got := repeatedWindows(filtered, length); !maps.Equal(got, want) {
			t.Fatalf("seed %d: %d repeated windows are left of %d", seed, len(got), len(want))
		}
		if filtered.Packed().Len() > whole.Packed().Len()/2 {
			t.Errorf("seed %d: %d positions are left of %d", seed, filtered.Packed().Len(), whole.Packed().Len())
		}
		found += len(want)
	}
	if found < 1000 {
		t.Errorf("only %d repeated windows were planted", found)
	}
}

func TestPalindromesAreTheMatchesOfAPlaceWithItself(t *testing.T) {
	for seed := range texts.Seeds(200) {
		random := rand.New(rand.NewPCG(seed, 3))
		molecules := naive.RandomMolecules(random, 1+random.IntN(2), 1+random.IntN(150))
		turn, minLength := []packed.Orientation{packed.Reverse, packed.ReverseComplement}[seed%2], 1+random.IntN(1+random.IntN(80))
		var got, want []int
		for _, m := range molecules {
			for _, match := range naive.Matches(m, m, turn, minLength) {
				if match.A == match.B && !match.Endless {
					want = append(want, match.Length)
				}
			}
		}
		err := layOutDNA(t, strands.Options{Opposite: turn}, molecules).Palindromes(t.Context(), minLength, func(length int) { got = append(got, length) })
		slices.Sort(got)
		if slices.Sort(want); err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v: got %v, want %v, %v", seed, molecules, got, want, err)
		}
	}
}

func TestEndlessGroupsHoldTheCirclesThatMatchForEver(t *testing.T) {
	var molecules []naive.Molecule
	for _, letters := range []string{"AACG", "ACCT", "CGAACGAA", "GTGT", "AACGN"} {
		molecules = append(molecules, naive.Molecule{Letters: letters, Circular: true})
	}
	text := layOutDNA(t, strands.Options{}, molecules)
	if got, want := text.EndlessGroups(), [][]int{{0, 2}, {3}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("got %v, want %v", got, want)
	}
	var starts []int
	for first, second := range text.Rotations(0, 2) {
		starts = append(starts, text.Locate(first, 8).Start, text.Locate(second, 8).Start)
	}
	if want := []int{0, 2}; !slices.Equal(starts, want) {
		t.Errorf("got starts %v, want %v", starts, want)
	}
}

func TestProteinHasNoComplement(t *testing.T) {
	protein := naive.GenomeOf(alphabet.Protein, run.Job{}, []naive.Molecule{{Letters: "MKL"}})
	if _, err := strands.New(t.Context(), run.Job{}, strands.Options{Opposite: packed.ReverseComplement}, protein.Assembly()); err == nil || !strings.Contains(err.Error(), "no complement") {
		t.Errorf("got %v", err)
	}
}

func TestPiecesCountAgainstTheBudget(t *testing.T) {
	// The letters take under a megabyte, and their pieces over thirty.
	g := naive.GenomeOf(alphabet.DNA, run.Job{}, slices.Repeat([]naive.Molecule{{Letters: "A"}}, 200_000))
	_, err := strands.New(t.Context(), run.Job{Memory: run.NewBudget(16<<20, 0)}, strands.Options{Opposite: packed.ReverseComplement}, g.Assembly())
	if _, refused := errors.AsType[*run.MemoryError](err); !refused {
		t.Errorf("got %v, want a refusal", err)
	}
}

// Small circles that share their first letters must not be unrolled by the length
// of a large one.
func TestManySmallCirclesStaySmall(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	molecules, shared := []naive.Molecule{{Letters: naive.PlainDNA(random, 1000), Circular: true}}, naive.PlainDNA(random, 30)
	for range 3000 {
		molecules = append(molecules, naive.Molecule{Letters: shared + naive.PlainDNA(random, 10), Circular: true})
	}
	if n := layOutDNA(t, strands.Options{MinLength: 100_000}, molecules).Packed().Len(); n > 4*3000*40 {
		t.Errorf("the text has %d positions", n)
	}
}

func TestSourceIsWhereAPlaceStarts(t *testing.T) {
	for seed := range texts.Seeds(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		molecules := naive.RandomMolecules(random, 1+random.IntN(300), 1+random.IntN(400))
		for i := range molecules {
			molecules[i].Circular = molecules[i].Circular && random.IntN(50) == 0
		}
		opts := strands.Options{Opposite: packed.Orientation(random.IntN(4)), Reach: 1 + random.IntN(50), MinLength: random.IntN(2) * random.IntN(20)}
		text := layOutDNA(t, opts, molecules)
		for _, piece := range text.Pieces() {
			for pos := piece.Pos; pos < piece.Pos+piece.Starts; pos++ {
				if got, want := text.Source(pos, 1), text.Record(&piece).Offset+text.Locate(pos, 1).Start; got != want {
					t.Fatalf("seed %d: the source of %d is %d, want %d", seed, pos, got, want)
				}
			}
		}
	}
}
