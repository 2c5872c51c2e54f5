package index_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/index"
)

func ExampleOpenEach() {
	paths := []string{"../testdata/phage_lambda.fa", "../testdata/format1/dna.sfx"}
	genomes, err := index.OpenEach(context.Background(), paths, index.Options{CircularRecords: []string{"plasmid"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range genomes {
		last := g.Record(g.NumRecords() - 1)
		fmt.Println(g.NumRecords(), last.Circular)
		g.Close()
	}
	// Output:
	// 1 false
	// 3 true
}

func ExampleOpenWithQuery() {
	reference, batches, err := index.OpenWithQuery(context.Background(),
		"../testdata/phage_lambda.fa", "../testdata/phage_lambda_reads_1.fq", index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer reference.Close()

	reads := 0
	for batch, err := range batches {
		if err != nil {
			log.Fatal(err)
		}
		reads += batch.NumRecords() // or ask match.MEMs of reference and batch
	}
	fmt.Println(reads)
	// Output: 300
}
