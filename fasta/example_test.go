package fasta_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/suffixer/suffixer/fasta"
)

func ExampleOpen() {
	r, err := fasta.Open(context.Background(), "../testdata/inputs/clean.fa.zst", fasta.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s on line %d\n", record.Name, record.Line)
	}
	if err := r.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// one on line 1
	// two on line 8
	// three on line 13
}

func ExampleNewReader() {
	text := strings.NewReader("@r1 first\nGATTACA\n+\nIIIII##\n@r2\nACGT\n+\nII")
	r, err := fasta.NewReader(context.Background(), text, "reads.fq", fasta.Options{})
	if err != nil {
		log.Fatal(err)
	}
	record, err := r.Read()
	for ; err == nil; record, err = r.Read() {
		fmt.Printf("%s %s %s\n", record.Name, record.Letters, record.Quality)
	}
	fmt.Println(errors.Join(err, r.Close()))
	// Output:
	// r1 GATTACA IIIII##
	// reads.fq:8: record "r2" has 4 letters but 2 qualities: the file is truncated
}

func ExampleNewWriter() {
	w := fasta.NewWriter(os.Stdout, 4)
	if err := w.WriteHeader("one a short record"); err != nil {
		log.Fatal(err)
	}
	if _, err := w.Write([]byte("GATTACA")); err != nil {
		log.Fatal(err)
	}
	if err := w.Flush(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// >one a short record
	// GATT
	// ACA
}
