package gff3_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

// writeAwkward writes odd names, an empty record and a place across an origin.
func writeAwkward(out io.Writer) error {
	contents := naive.Contents(alphabet.DNA, "ACGTACGT", "", "ACGTACGTAC")
	contents.Records[0].Name = "#a;b=c%|é"
	contents.Records[2].Circular = true
	w := gff3.NewWriter(out, (*index.Genome)(genome.New(contents, run.Job{})), nil)
	first, across := index.Place{End: 4}, index.Place{Record: 2, Start: 8, End: 18}
	return errors.Join(
		w.Write(gff3.Feature{Place: across, Type: "repeat_region", Strand: '-', Attributes: []gff3.Attribute{
			gff3.Text("Note", "a b,c;d=e&f%\t"), gff3.Text("empty", ""), gff3.Int("copies", 2), w.Target(first, '+'),
		}}),
		w.Write(gff3.Feature{Place: first, Type: "tandem_repeat"}),
		w.Flush(),
	)
}

func TestAwkwardFile(t *testing.T) {
	const want = `##gff-version 3
##sequence-region %23a%3Bb%3Dc%25|%C3%A9 1 8
##sequence-region r2 1 10
r2	suffixer	region	1	10	.	.	.	Is_circular=true
r2	suffixer	repeat_region	9	18	.	-	.	Note=a b%2Cc%3Bd%3De%26f%25%09;copies=2;Target=%23a%3Bb%3Dc%25|%C3%A9 1 4 +
%23a%3Bb%3Dc%25|%C3%A9	suffixer	tandem_repeat	1	4	.	.	.	.
`
	var got strings.Builder
	if err := writeAwkward(&got); err != nil || got.String() != want {
		t.Fatalf("got %v and\n%s\nwant\n%s", err, &got, want)
	}
}

func TestFailedWriteIsReturned(t *testing.T) {
	reader, writer := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	if err := writeAwkward(writer); !errors.Is(err, io.ErrClosedPipe) {
		t.Fatalf("got %v", err)
	}
}
