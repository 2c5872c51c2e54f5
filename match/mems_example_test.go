package match_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/match"
)

func ExampleMEMs() {
	reference, query := genomeOf(">one\nCCGATTACAGG\n"), genomeOf(">two\nAGATTACTTGTAATCA\n")
	defer reference.Close()
	defer query.Close()

	for m, err := range match.MEMs(context.Background(), reference, query, match.MEMOptions{MinLength: 6}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s at %d and %d, inverted %v\n", reference.AppendLetters(nil, m.Reference), m.Reference.Start, m.Query.Start, m.Inverted)
	}
	// Output:
	// GATTAC at 2 and 1, inverted false
	// GATTACA at 2 and 8, inverted true
}
