package suffix_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/suffix"
)

// lastColumn sorts the rotations of text and a sentinel, and takes that out.
func lastColumn(text []byte) (column []byte, primary int) {
	circle := []int{-1}
	for _, letter := range text {
		circle = append(circle, int(letter))
	}
	var rotations [][]int
	for i := range circle {
		rotations = append(rotations, slices.Concat(circle[i:], circle[:i]))
	}
	slices.SortFunc(rotations, slices.Compare)
	for row, rotation := range rotations {
		if last := rotation[len(text)]; last < 0 {
			primary = row
		} else {
			column = append(column, byte(last))
		}
	}
	return column, primary
}

func TestBWTIsTheLastColumn(t *testing.T) {
	for text := range naive.ShortStrings() {
		sa, _ := naive.Arrays(text)
		bwt, primary, err := suffix.BWT(t.Context(), text, sa)
		if want, at := lastColumn(text); err != nil || !bytes.Equal(bwt, want) || primary != at {
			t.Fatalf("%q: got %q %d %v, want %q %d", text, bwt, primary, err, want, at)
		}
		if back, err := suffix.InverseBWT(t.Context(), bwt, primary); err != nil || !bytes.Equal(back, text) {
			t.Fatalf("%q came back as %q, %v", text, back, err)
		}
	}
}

func TestInverseBWTInventsNoText(t *testing.T) {
	for bwt := range naive.ShortStrings() {
		for primary := -1; len(bwt) <= 7 && primary <= len(bwt)+1; primary++ {
			text, err := suffix.InverseBWT(t.Context(), bwt, primary)
			if again, at := lastColumn(text); err == nil && (!bytes.Equal(again, bwt) || at != primary) {
				t.Fatalf("%q %d gave %q, whose transform is %q %d", bwt, primary, text, again, at)
			}
		}
	}
}

func TestBWTOfWideLetters(t *testing.T) {
	text := repetitive(rand.New(rand.NewPCG(7, 8)), []int64{math.MinInt64, -1, 0, 1 << 16, 1 << 40, math.MaxInt64}, 2000)
	sa, _ := naive.Arrays(text)
	bwt, primary, err := suffix.BWT(t.Context(), text, sa)
	if err != nil {
		t.Fatal(err)
	}
	if back, err := suffix.InverseBWT(t.Context(), bwt, primary); err != nil || !slices.Equal(back, text) {
		t.Fatalf("the text did not come back: %v", err)
	}
}
