package outfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/biogo/hts/bgzf"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestBGZFDependsOnTheDataAlone(t *testing.T) {
	for _, size := range []int{0, 10, bgzf.BlockSize, 200_000} {
		data := bytes.Repeat([]byte("GATTACA\tACGT\n"), size)[:size]
		var outputs [2]bytes.Buffer
		for i, piece := range []int{777, 1 << 20} {
			z := NewBGZF(&outputs[i], 1+3*i)
			for p := range slices.Chunk(data, piece) {
				_, err := z.Write(p)
				testkit.Must(t, err)
			}
			testkit.Must(t, z.Close())
		}
		if !bytes.Equal(outputs[0].Bytes(), outputs[1].Bytes()) {
			t.Errorf("%d bytes: the outputs differ", size)
		}
		if ended, err := bgzf.HasEOF(bytes.NewReader(outputs[0].Bytes())); !ended {
			t.Errorf("%d bytes: no end marker: %v", size, err)
		}
		reader, err := gzip.NewReader(&outputs[0])
		testkit.Must(t, err)
		if back, err := io.ReadAll(reader); err != nil || !bytes.Equal(back, data) {
			t.Errorf("%d bytes come back as %d: %v", size, len(back), err)
		}
	}
}

func TestBGZFReportsAFailedWrite(t *testing.T) {
	for _, size := range []int{1, 2 << 20} {
		reader, writer := io.Pipe()
		reader.CloseWithError(io.ErrShortWrite)
		z := NewBGZF(writer, 2)
		if _, err := z.Write(make([]byte, size)); size > 1 && err == nil {
			t.Error("a long Write went on after the failure")
		}
		if err := z.Close(); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("Close returned %v", err)
		}
	}
}
