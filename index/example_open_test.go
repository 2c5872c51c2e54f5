package index_test

import (
	"context"
	"fmt"
	"log"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

func ExampleOpen() {
	genome, err := index.Open(context.Background(), []string{"../testdata/h_pylori_g27.fa.gz"}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	fmt.Println(genome.Alphabet(), genome.Record(0).Name, genome.Record(0).Length)
	// Output: dna gi|208433976|ref|NC_011333.1| 1652982
}

func ExampleFromSequences() {
	sequences := []*linear.Seq{
		linear.NewSeq("left", []alphabet.Letter("ccGATTACAGGt"), alphabet.DNA),
		linear.NewSeq("right", []alphabet.Letter("aGATTACAGGc"), alphabet.DNA),
	}
	ctx := context.Background()
	genome, err := index.FromSequences(ctx, sequences, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	for pair, err := range repeats.MaximalPairs(ctx, genome, repeats.PairOptions{MinLength: 8}) {
		if err != nil {
			log.Fatal(err)
		}
		for _, place := range []index.Place{pair.First, pair.Second} {
			s := sequences[place.Record]
			fmt.Println(s.Name(), place.Start, s.Seq[place.Start:place.End])
		}
	}
	// Output:
	// left 2 GATTACAGG
	// right 1 GATTACAGG
}
