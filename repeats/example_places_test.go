package repeats_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// fromFASTA reads a genome from text.
func fromFASTA(text string) *index.Genome {
	genome, err := index.Open(context.Background(), []string{"-"}, index.Options{Stdin: strings.NewReader(text)})
	if err != nil {
		log.Fatal(err)
	}
	return genome
}

func ExampleTandem() {
	genome := fromFASTA(">gene\nTTCAGCAGCAGCAGCATT\n")
	defer genome.Close()

	for run, err := range repeats.Tandem(context.Background(), genome, repeats.TandemOptions{MinLength: 10}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d to %d: %d copies of %s\n", run.Start, run.End, run.Copies(), genome.AppendLetters(nil, run.Unit()))
	}
	// Output: 2 to 16: 4 copies of CAG
}

func ExampleMicrosatellites() {
	genome := fromFASTA(">marker\nGATATATATATATGCCCCCCCCCG\n")
	defer genome.Close()

	for run, err := range repeats.Tandem(context.Background(), genome, repeats.Microsatellites()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("(%s)%d\n", genome.AppendLetters(nil, run.Unit()), run.Copies())
	}
	// Output: (AT)6
}

func ExampleExactMask() {
	genome := fromFASTA(">chr\nGATTACACCCTGTAATC\n")
	defer genome.Close()

	for place, err := range repeats.ExactMask(context.Background(), genome, repeats.MaskOptions{MinLength: 5}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d to %d: %s\n", place.Start, place.End, genome.AppendLetters(nil, place))
	}
	// Output:
	// 0 to 7: GATTACA
	// 10 to 17: TGTAATC
}

func ExampleKmerCounts() {
	genome := fromFASTA(">chr\nGATTACACCCGATTACA\n")
	defer genome.Close()

	for f, err := range repeats.KmerCounts(context.Background(), genome, repeats.MappabilityOptions{K: 5}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(f.Starts.Start, f.Starts.End, 1/float64(f.Count))
	}
	// Output:
	// 0 3 0.5
	// 3 10 1
	// 10 13 0.5
}

func ExampleSharedSequences() {
	members := []*index.Genome{fromFASTA(">one\nCCGATTACAGG\n"), fromFASTA(">two\nATGTAATCA\n")}
	for _, member := range members {
		defer member.Close()
	}

	for shared, err := range repeats.SharedSequences(context.Background(), members, repeats.LCSOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		for _, h := range shared.Holders {
			fmt.Printf("member %d at %d: %s, inverted %v\n", h.Member, h.Start, members[h.Member].AppendLetters(nil, h.Place), h.Inverted)
		}
	}
	// Output:
	// member 0 at 2: GATTACA, inverted false
	// member 1 at 1: TGTAATC, inverted true
}
