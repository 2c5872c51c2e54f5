package repeats_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/repeats"
)

func ExampleMaximalPairs_mismatches() {
	genome := fromFASTA(">a\nGATTACAGGCTTCAAGTCCA\n>b\nCCGATTACTGGCTTCAAGTCCA\n")
	defer genome.Close()

	opts := repeats.PairOptions{MinLength: 12, Mismatches: 1, Distinct: true}
	for p, err := range repeats.MaximalPairs(context.Background(), genome, opts) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s\n%s\nmismatches: %d\n", genome.AppendLetters(nil, p.First), genome.AppendLetters(nil, p.Second), p.Mismatches)
	}
	// Output:
	// GATTACAGGCTTCAAGTCCA
	// GATTACTGGCTTCAAGTCCA
	// mismatches: 1
}

func ExampleKmerCounts_mismatches() {
	genome := fromFASTA(">chr\nGATTACACCCGATCACA\n")
	defer genome.Close()

	for f, err := range repeats.KmerCounts(context.Background(), genome, repeats.MappabilityOptions{K: 7, Mismatches: 1}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("starts %d to %d: %d\n", f.Starts.Start, f.Starts.End, f.Count)
	}
	// Output:
	// starts 0 to 1: 2
	// starts 1 to 10: 1
	// starts 10 to 11: 2
}
