package strands

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	running "github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func layOutDNA(t *testing.T, opts Options, molecules []naive.Molecule) *Text {
	t.Helper()
	text, err := New(t.Context(), opts, naive.GenomeOf(alphabet.DNA, running.Job{}, molecules))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// spell reads the text from pos up to a barrier, or limit letters.
func spell(text *Text, pos, limit int) string {
	letters := make([]byte, text.packed.Reach(pos, limit))
	for i := range letters {
		letters[i] = "ACGT"[text.packed.At(pos+i)]
	}
	return string(letters)
}

// strandAt returns the strand that a start lies on, and its offset there.
func strandAt(text *Text, molecules []naive.Molecule, pos int) (naive.Molecule, int) {
	place := text.Locate(pos, 1)
	m := molecules[place.Record]
	if place.Opposite {
		if m.Letters = naive.Turn(m.Letters, text.opts.Opposite); text.opts.Opposite&packed.Reverse != 0 {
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
		opts := Options{Opposite: packed.Orientation(random.IntN(4)), Reach: random.IntN(2) * (1 + random.IntN(50))}
		text := layOutDNA(t, opts, molecules)
		seen, above := map[Place]bool{}, ""
		err := text.Rows(t.Context(), rows.Options{}, func(block rows.Block) error {
			for i, pos := range block.Pos {
				strand, offset := strandAt(text, molecules, pos)
				suffix, _, _ := strings.Cut(strand.Read(offset, forever), "N")
				shared := 0
				for shared < min(len(suffix), len(above)) && suffix[shared] == above[shared] {
					shared++
				}
				got, before := block.LCP[i], "N"
				if opts.Reach > 0 {
					got, shared = min(got, opts.Reach), min(shared, opts.Reach)
				}
				if pos > 0 && !text.packed.Barrier(pos-1) {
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

func randomLetters(random *rand.Rand, n int) []byte {
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	return letters
}

// plantRepeats returns a molecule that is unique but for a few copies, runs and
// palindromes of about length letters, some over the origin or a chunk's edge.
func plantRepeats(random *rand.Rand, n, length int, turn packed.Orientation) naive.Molecule {
	letters := randomLetters(random, n)
	put := func(copied string) {
		at := []int{random.IntN(n), random.IntN(n), n, chunkSize}[random.IntN(4)] + n - random.IntN(length)
		for i := range len(copied) {
			letters[(at+i)%n] = copied[i]
		}
	}
	put("N"[:random.IntN(2)])
	for range 1 + random.IntN(3) {
		unit := string(randomLetters(random, length-1+random.IntN(4)))
		switch half := unit[:length/2+1]; random.IntN(4) {
		case 0:
			put(strings.Repeat(unit[:1+random.IntN(length/2)], 2*length)[:length+random.IntN(length)])
		case 1:
			put(half + naive.Turn(half, turn)[random.IntN(2):])
		default:
			put(unit)
			put(naive.Turn(unit, turn*packed.Orientation(random.IntN(2))))
		}
	}
	return naive.Molecule{Letters: string(letters), Circular: random.IntN(2) == 0}
}

// repeatedWindows returns the places of length letters that have a second start.
func repeatedWindows(text *Text, length int) map[Place]bool {
	first, repeated := map[string]int{}, map[Place]bool{}
	for _, p := range text.Pieces() {
		letters := make([]byte, p.Starts+p.tail)
		for i := range letters {
			letters[i] = byte(text.packed.At(p.Pos + i))
		}
		all := string(letters)
		for offset := range p.Starts {
			pos := p.Pos + offset
			if text.packed.Reach(pos, length) < length {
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

func TestTheSieveKeepsEveryRepeatAndLittleElse(t *testing.T) {
	found := 0
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 2))
		turn, length, n := packed.Orientation(random.IntN(4)), shortestSieve+random.IntN(80), 4000
		switch seed {
		case 0:
			n = chunkSize + 1000
		case 1, 2:
			length, n = longestSieve+100, 40_000
		}
		molecules := []naive.Molecule{plantRepeats(random, n, length, turn), plantRepeats(random, n/4, length/2, turn)}
		whole := layOutDNA(t, Options{Opposite: turn, Reach: length}, molecules)
		sieved := layOutDNA(t, Options{Opposite: turn, Reach: length, MinLength: length}, molecules)
		want := repeatedWindows(whole, length)
		if got := repeatedWindows(sieved, length); !maps.Equal(got, want) {
			t.Fatalf("seed %d: %d repeated windows are left of %d", seed, len(got), len(want))
		}
		if sieved.packed.Len() > whole.packed.Len()/2 {
			t.Errorf("seed %d: %d positions are left of %d", seed, sieved.packed.Len(), whole.packed.Len())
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
		err := layOutDNA(t, Options{Opposite: turn}, molecules).Palindromes(t.Context(), minLength, func(length int) { got = append(got, length) })
		slices.Sort(got)
		if slices.Sort(want); err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v: got %v, want %v, %v", seed, molecules, got, want, err)
		}
	}
}

func TestCyclesGroupTheCirclesThatMatchForEver(t *testing.T) {
	var molecules []naive.Molecule
	for _, letters := range []string{"AACG", "ACCT", "CGAACGAA", "GTGT", "AACGN"} {
		molecules = append(molecules, naive.Molecule{Letters: letters, Circular: true})
	}
	text := layOutDNA(t, Options{}, molecules)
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

func TestNewRefusesWhatHasNoLayout(t *testing.T) {
	dna := naive.GenomeOf(alphabet.DNA, running.Job{}, []naive.Molecule{{Letters: "ACGT"}})
	protein := naive.GenomeOf(alphabet.Protein, running.Job{}, []naive.Molecule{{Letters: "MKL"}})
	for want, genomes := range map[string][]*genome.Genome{"no genome": {nil}, "cannot be compared": {dna, protein}, "no complement": {protein}} {
		if _, err := New(t.Context(), Options{Opposite: packed.ReverseComplement}, genomes...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
