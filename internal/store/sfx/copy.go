package sfx

import (
	"bufio"
	"errors"
	"io"
)

// Copy copies a file from a stream, but stops a byte past the end that its
// header gives, or after a header that is no good, so that an endless stream
// cannot fill a disk. Opening the copy then says what is wrong.
func Copy(dst io.Writer, src io.Reader) error {
	size := headerBytes(maxSections)
	in := bufio.NewReaderSize(src, int(size))
	head, err := in.Peek(int(size))
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if len(head) >= preambleBytes {
		if entries, err := decodeEntries(head, int(order.Uint32(head[preambleBytes-4:]))); err == nil {
			size = max(size, (&File{entries: entries}).Size()+1)
		}
	}
	_, err = io.Copy(dst, io.LimitReader(in, size))
	return err
}
