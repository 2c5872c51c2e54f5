package index_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/suffixer/suffixer/index"
)

func ExampleGenome_WriteFile() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "lambda.sfx")

	genome, err := index.Open(ctx, []string{"../testdata/phage_lambda.fa"}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()
	if err := genome.WriteFile(ctx, path); err != nil {
		log.Fatal(err)
	}

	stored, err := index.Open(ctx, []string{path}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer stored.Close()
	fmt.Printf("%s\n", stored.AppendLetters(nil, index.Place{End: 12}))
	// Output: GGGCGGCGACCT
}

func ExampleGenome_Check() {
	ctx := context.Background()
	genome, err := index.Open(ctx, []string{"../testdata/format1/dna.sfx"}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	fmt.Println("fault:", genome.Check(ctx))
	// Output: fault: <nil>
}

func ExampleGenome_Summary() {
	genome, err := index.Open(context.Background(), []string{"../testdata/format1/dna.sfx"}, index.Options{NoVerify: true})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()

	s := genome.Summary()
	fmt.Println(s.Length, "positions,", s.Barriers, "barriers, format", s.Format)
	// Output: 1206 positions, 24 barriers, format 1
}

// Each call of SortPart could run on another machine that sees dir.
func ExampleGenome_PlanParts() {
	const parts = 4
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	genome, err := index.Open(ctx, []string{"../testdata/phage_lambda.fa"}, index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer genome.Close()
	if err := genome.PlanParts(ctx, dir, parts); err != nil {
		log.Fatal(err)
	}
	for i := 1; i <= parts; i++ {
		if err := index.SortPart(ctx, dir, i, index.Options{}); err != nil {
			log.Fatal(err)
		}
	}
	if err := index.MergeParts(ctx, dir, filepath.Join(dir, "lambda.sfx"), index.Options{}); err != nil {
		log.Fatal(err)
	}

	files, err := os.ReadDir(dir)
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range files {
		fmt.Print(file.Name(), " ")
	}
	// Output: lambda.sfx part-1 part-2 part-3 part-4 plan
}
