package match_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

// twoStrains differ by a substitution, a deletion and a plasmid.
func twoStrains() (reference, query *index.Genome) {
	return genomeOf(">one\nGGGCGGCGACCTCGCGGGTTTTCGCTATTTATGAAAATTTTCCGGTTTAAGGCGTTTCCGTTCTTCTTCG\n"),
		genomeOf(">two\nGGGCGGCGACCTCGCGGGTTTTCGCAATTTATGAAAATTTTCCGGTTTAAGGCGTCCGTTCTTCTTCG\n>plasmid\nCATACGATGCACAGTACTGACTAGCATGAC\n")
}

func ExampleCompare() {
	reference, query := twoStrains()
	defer reference.Close()
	defer query.Close()

	for a, err := range match.Compare(context.Background(), reference, query, match.CompareOptions{MinLength: 30}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d to %d, %.1f %%, %s\n", a.Reference.Start, a.Reference.End, a.Identity(), a.Cigar)
	}
	// Output: 0 to 70, 95.7 %, 25=1X28=2D14=
}

func ExampleDifferences() {
	reference, query := twoStrains()
	defer reference.Close()
	defer query.Close()

	for d, err := range match.Differences(context.Background(), reference, query, match.CompareOptions{MinLength: 30}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("at %d, %q becomes %q\n", d.Place.Start, d.Ref, d.Alt)
	}
	// Output:
	// at 25, "T" becomes "A"
	// at 54, "TT" becomes ""
}

func ExampleUnaligned() {
	reference, query := twoStrains()
	defer reference.Close()
	defer query.Close()

	for p, err := range match.Unaligned(context.Background(), reference, query, match.InQuery, match.CompareOptions{MinLength: 30}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(query.Record(p.Record).Name, p.Start, p.End)
	}
	// Output: plasmid 0 30
}

func ExampleSummarize() {
	reference, query := twoStrains()
	defer reference.Close()
	defer query.Close()

	s, err := match.Summarize(context.Background(), reference, query, match.CompareOptions{MinLength: 30})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d of %d letters align, with %d SNP and %d indel\n", s.QueryAligned, s.QueryLength, s.SNPs, s.Indels)
	// Output: 68 of 98 letters align, with 1 SNP and 1 indel
}
