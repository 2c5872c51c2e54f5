package assembly

import (
	"slices"
	"testing"
)

func TestMergePlacesJoinsWithinARecord(t *testing.T) {
	got := MergePlaces([]Place{{1, 0, 4}, {0, 9, 12}, {0, 2, 5}, {0, 0, 8}, {0, 12, 13}})
	if want := []Place{{0, 0, 8}, {0, 9, 13}, {1, 0, 4}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnwrapGoesRoundACircle(t *testing.T) {
	var got [][2]int
	for from, to := range (&Record{Length: 10, Circular: true}).Unwrap(-3, 12) {
		got = append(got, [2]int{from, to})
	}
	if want := [][2]int{{7, 10}, {0, 10}, {0, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
