package index_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/suffixer/suffixer/index"
)

func ExampleGenome_AppendLetters() {
	opts := index.Options{Stdin: strings.NewReader(">plasmid\nttcaggnccgaa\n"), Circular: true}
	genome, err := index.Open(context.Background(), []string{"-"}, opts)
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	overOrigin := index.Place{Record: 0, Start: 9, End: 15}
	fmt.Printf("%s\n", genome.AppendLetters(nil, overOrigin))
	// Output: GAATTC
}

func ExampleGenome_Rows() {
	ctx := context.Background()
	genome, err := index.Open(ctx, []string{"-"}, index.Options{Stdin: strings.NewReader(">a\nACA\n>b\nCAT\n")})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	err = genome.Rows(ctx, func(rows []index.Row) error {
		for _, row := range rows {
			record := genome.Record(row.Record)
			suffix := genome.AppendLetters(nil, index.Place{Record: row.Record, Start: row.Start, End: record.Length})
			fmt.Println(record.Name, row.Start, row.LCP, string(suffix))
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// a 2 0 A
	// a 0 1 ACA
	// b 1 1 AT
	// a 1 0 CA
	// b 0 2 CAT
	// b 2 0 T
}
