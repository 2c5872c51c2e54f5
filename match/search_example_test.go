package match_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

// genomeOf reads a genome from FASTA text.
func genomeOf(text string) *index.Genome {
	g, err := index.Open(context.Background(), []string{"-"}, index.Options{Stdin: strings.NewReader(text)})
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleFind() {
	g := genomeOf(">plasmid\nTTGAATTCAGGTCTCAGAGACC\n")
	defer g.Close()

	patterns := []string{"GRATTC", "GGTCTC"}
	for hit, err := range match.Find(context.Background(), g, patterns, match.FindOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(patterns[hit.Pattern], hit.Start, hit.End, hit.Inverted)
	}
	// Output:
	// GRATTC 2 8 false
	// GGTCTC 9 15 false
	// GGTCTC 16 22 true
}

func ExampleFind_guides() {
	g := genomeOf(">chr\nGACGTTCAGCATGGTTGACGTTCAGCATGATTGACCTTCAGCAAGG\n")
	defer g.Close()

	// The second of the three copies has no PAM.
	opts := match.FindOptions{Mismatches: 2, PAM: "NGG", Sequence: true}
	for hit, err := range match.Find(context.Background(), g, []string{"GACGTTCAGCA"}, opts) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(hit.Start, hit.Mismatches, hit.Sequence)
	}
	// Output:
	// 0 0 GACGTTCAGCATGG
	// 32 1 GACcTTCAGCAAGG
}

func ExampleCheckPattern() {
	fmt.Println(match.CheckPattern(alphabet.DNA, "GRATTC"))
	fmt.Println(match.CheckPattern(alphabet.DNA, "GA-TTC"))
	// Output:
	// <nil>
	// '-' is not a base or an IUPAC code (N is any base)
}

func ExampleAlignReads() {
	g := genomeOf(">chr\nGATTACAGGCTTAACGCCTAGATC\n")
	defer g.Close()

	reads := []match.Read{{Letters: "ACAGGATTAACG"}, {Letters: "GATCTAGGCGTTCCCC"}, {Letters: "CCCCCCCCCCCC"}}
	opts := match.AlignOptions{Mismatches: 1, Local: true, MinLength: 10}
	for a, err := range match.AlignReads(context.Background(), g, reads, opts) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(a.Read, a.Aligned, a.Start, a.End, a.Inverted, a.Mismatches, a.ReadStart, a.ReadEnd)
	}
	// Output:
	// 0 true 4 16 false 1 0 12
	// 1 true 12 24 true 0 0 12
	// 2 false 0 0 false 0 0 0
}

func ExampleAlignPairs() {
	g := genomeOf(">chr\nGATTACAGGCTTAACGCCTAGATC\n")
	defer g.Close()

	pairs := [][2]match.Read{{{Letters: "ATTACAGG"}, {Letters: "GATCTAGG"}}}
	for a, err := range match.AlignPairs(context.Background(), g, pairs, match.AlignOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(a.Mate, a.Start, a.End, a.Proper, a.Insert)
	}
	// Output:
	// 0 1 9 true 23
	// 1 16 24 true 23
}

func ExampleCount() {
	g, err := index.Open(context.Background(), []string{"../testdata/phage_lambda.fa"}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer g.Close()

	// The sites of EcoRI and BamHI.
	fmt.Println(match.Count(context.Background(), g, []string{"GAATTC", "GGATCC"}, match.FindOptions{}))
	// Output: [5 5] <nil>
}

func ExampleAlign() {
	g := genomeOf(">chr\nGATTACAGGCTTAACGCCTAGATC\n")
	defer g.Close()

	reads := strings.NewReader("@read\nACAGGATTAACG\n+\nIIIIIIIIIIII\n")
	summary, err := match.Align(context.Background(), g, []string{"-"}, os.Stdout, match.AlignOptions{Mismatches: 1, Stdin: reads})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Aligned, "of", summary.Reads)
	// Output:
	// @HD	VN:1.6	SO:unsorted	GO:query
	// @SQ	SN:chr	LN:24
	// @PG	ID:suffixer	PN:suffixer
	// read	0	chr	5	60	12M	*	0	0	ACAGGATTAACG	IIIIIIIIIIII	NM:i:1	MD:Z:5C6	X0:i:1	X1:i:0	NH:i:1
	// 1 of 1
}

func ExampleNewSearcher() {
	g := genomeOf(">river\nMISSISSIPPI\n")
	defer g.Close()

	for _, method := range []match.Method{match.Binary, match.LCPBinary, match.Prefix} {
		s, err := match.NewSearcher(context.Background(), g, method)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(s.Rows("ssi"))
	}
	// Output:
	// 9 11
	// 9 11
	// 9 11
}

func ExampleSearcher_Locate() {
	g := genomeOf(">river\nMISSISSIPPI\n")
	defer g.Close()

	s, err := match.NewSearcher(context.Background(), g, match.LCPBinary)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Count("issi"), "places")
	for place := range s.Locate("issi") {
		fmt.Println(place.Start, place.End)
	}
	// Output:
	// 2 places
	// 4 8
	// 1 5
}
