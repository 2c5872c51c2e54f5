package fasta_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/biogo/hts/bam"
	"github.com/biogo/hts/bgzf"
	"github.com/biogo/hts/sam"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/testkit"
)

const (
	bamTags = "BC:Z:AC GT\tXA:A:x\tXB:B:s,-300,7\tXC:i:-5\tXD:i:4000000000\tXE:f:0.25\tXF:B:C,1,200"
	bamText = "@SQ\tSN:a\tLN:9\n" +
		"pair\t77\t*\t0\t0\t*\t*\t0\t0\tACGTN\t!5I~I\t" + bamTags + "\n" +
		"pair\t157\t*\t0\t0\t*\t*\t0\t0\tAACR\t1234\n" +
		"again\t260\t*\t0\t0\t*\t*\t0\t0\tAC\tII\n" +
		"bare\t4\t*\t0\t0\t*\t*\t0\t0\tGG\t*\n"
)

// toBAM has biogo convert SAM, and takes the BGZF off again.
func toBAM(t testing.TB, text string) string {
	in, err := sam.NewReader(strings.NewReader(text))
	testkit.Must(t, err)
	var packed bytes.Buffer
	out, err := bam.NewWriter(&packed, in.Header(), 1)
	testkit.Must(t, err)
	records := sam.NewIterator(in)
	for records.Next() {
		testkit.Must(t, out.Write(records.Record()))
	}
	testkit.Must(t, records.Error())
	testkit.Must(t, out.Close())
	unpacked, err := bgzf.NewReader(&packed, 1)
	testkit.Must(t, err)
	data, err := io.ReadAll(unpacked)
	testkit.Must(t, err)
	return string(data)
}

// bamHeaders returns the headers with their tags, and the mate numbers.
func bamHeaders(t testing.TB, data string) (headers []string, mates []int) {
	file, err := seqio.NewFile(t.Context(), strings.NewReader(data), "in", seqio.Options{BAMTags: true})
	if err != nil {
		return nil, nil
	}
	s, err := seqio.NewScanner(file)
	for err == nil && s.Next() == nil {
		headers, mates = append(headers, string(s.Header)), append(mates, s.Mate())
	}
	testkit.Must(t, file.Close())
	return headers, mates
}

func TestUnalignedBAM(t *testing.T) {
	data := toBAM(t, bamText)
	if got := read(t, data); got.brief() != "pair:ACGTN:!5I~I pair:YGTT:4321 bare:GG" || got.failure != "" {
		t.Errorf("got %q", got)
	}
	if headers, mates := bamHeaders(t, data); !slices.Equal(headers, []string{"pair\t" + bamTags, "pair", "bare"}) || !slices.Equal(mates, []int{1, 2, 0}) {
		t.Errorf("got the headers %q and the mates %d", headers, mates)
	}
	passed := 0
	for size := len("BAM\x01"); size < len(data); size++ {
		if read(t, data[:size]).failure == "" {
			passed++
		}
	}
	if passed != 4 {
		t.Errorf("%d cuts passed, but only 4 lie between records", passed)
	}
	if got := read(t, toBAM(t, bamText+"placed\t0\ta\t1\t60\t2M\t*\t0\t0\tAC\tII\n")); !strings.Contains(got.failure, `alignments, such as that of read "placed"`) {
		t.Errorf("aligned BAM gave %q", got)
	}
}
