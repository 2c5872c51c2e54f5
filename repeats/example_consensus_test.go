package repeats_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/suffixer/suffixer/repeats"
)

const element = "TGTAGATTCAATTGGTCAACGCAACAGTTATGTGAAAACATGGGGTTGCGGAGG"

func ExampleConsensusFamilies() {
	changed := strings.Replace(element, "GCAAC", "GCTAC", 1)
	genome := fromFASTA(">a\n" + changed + "\n>b\n" + element + "\n>c\n" + element + "\n>d\n" + element[14:] + "\n")
	defer genome.Close()

	for family, err := range repeats.ConsensusFamilies(context.Background(), genome, repeats.ConsensusOptions{MinLength: 50}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(family.Name, family.Consensus)
		for _, c := range family.Copies {
			fmt.Printf("%s holds %d to %d, at %.0f %%\n", genome.Record(c.Record).Name, c.From, c.To, c.Identity())
		}
	}
	// Output:
	// family-1 TGTAGATTCAATTGGTCAACGCAACAGTTATGTGAAAACATGGGGTTGCGGAGG
	// a holds 0 to 54, at 98 %
	// b holds 0 to 54, at 100 %
	// c holds 0 to 54, at 100 %
	// d holds 14 to 54, at 100 %
}

func ExampleRepeatMask() {
	library := fromFASTA(">element\n" + element + "\n")
	defer library.Close()
	genome := fromFASTA(">chr\nCCGTACGGCT" + element + "CTAGCTTGAC\n")
	defer genome.Close()

	for place, err := range repeats.RepeatMask(context.Background(), genome, repeats.RepeatMaskOptions{Library: library}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(place.Start, place.End)
	}
	// Output: 10 64
}
