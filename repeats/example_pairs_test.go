package repeats_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/repeats"
)

func ExampleMaximalPairs() {
	genome := fromFASTA(">chr\nGATTACACCGATTACAGGGTGTAATCA\n")
	defer genome.Close()

	for p, err := range repeats.MaximalPairs(context.Background(), genome, repeats.PairOptions{MinLength: 7}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s at %d and %d: %v\n", genome.AppendLetters(nil, p.First), p.First.Start, p.Second.Start, p.Kind)
	}
	// Output:
	// GATTACA at 0 and 9: direct
	// GATTACACC at 0 and 17: inverted
	// GATTACA at 9 and 19: inverted
}

func ExampleTooManyError() {
	genome := fromFASTA(">chr\nGATTACACCGATTACAGGGTGTAATCA\n")
	defer genome.Close()

	for _, err := range repeats.MaximalPairs(context.Background(), genome, repeats.PairOptions{MinLength: 7, MaxRows: 2}) {
		if many, ok := errors.AsType[*repeats.TooManyError](err); ok {
			fmt.Println(many.Rows, "pairs; try a MinLength of", many.MinLength)
		}
	}
	// Output: 3 pairs; try a MinLength of 8
}

func ExampleExactFamilies() {
	genome := fromFASTA(">chr\nGATTACACCGATTACAGGGTGTAATCA\n")
	defer genome.Close()

	for family, err := range repeats.ExactFamilies(context.Background(), genome, repeats.FamilyOptions{MinLength: 7, MinCopies: 3}) {
		if err != nil {
			log.Fatal(err)
		}
		for _, c := range family.Copies {
			fmt.Printf("%s at %d, inverted %v\n", genome.AppendLetters(nil, c.Place), c.Start, c.Inverted)
		}
	}
	// Output:
	// GATTACA at 0, inverted false
	// GATTACA at 9, inverted false
	// TGTAATC at 19, inverted true
}
