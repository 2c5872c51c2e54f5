package sfx

import (
	"context"
	"hash/crc32"
	"io"

	"github.com/suffixer/suffixer/internal/run"
)

const (
	// spanBytes of a section are one thread's task.
	spanBytes = 8 << 20
	// maxVerifiers are enough to fill the memory bus, and their buffers fit in
	// what every cap on memory leaves spare.
	maxVerifiers = 8
)

// Verify reads every section against its checksum. Threads sum spans, whose
// sums are then joined. Nothing of the file stays resident.
func (f *File) Verify(ctx context.Context, job run.Job) error {
	var spans []entry
	for _, e := range f.entries {
		for done := int64(0); done < e.Size; done += spanBytes {
			spans = append(spans, entry{Offset: e.Offset + done, Size: min(spanBytes, e.Size-done)})
		}
	}
	size, buffers := f.Size(), [maxVerifiers][]byte{}
	sum := func(worker, task int) error {
		if buffers[worker] == nil {
			buffers[worker] = make([]byte, min(pieceBytes, size))
		}
		return f.sum(&spans[task], buffers[worker])
	}
	report := func(task int) error {
		job.Progress.Report("verifying", int(spans[task].Offset+spans[task].Size), int(size))
		return nil
	}
	if err := run.Ordered(ctx, min(run.Threads(job.Threads), maxVerifiers), len(spans), len(spans), sum, report); err != nil {
		return err
	}
	for _, e := range f.entries {
		sum := uint32(0)
		for ; len(spans) > 0 && spans[0].Offset < e.Offset+e.Size; spans = spans[1:] {
			sum = joinSums(sum, spans[0].Sum, spans[0].Size)
		}
		if sum != e.Sum {
			return checksumError(e)
		}
	}
	return nil
}

func (f *File) sum(span *entry, buffer []byte) error {
	for done := int64(0); done < span.Size; done += int64(len(buffer)) {
		buffer = buffer[:min(int64(len(buffer)), span.Size-done)]
		if _, err := f.file.ReadAt(buffer, span.Offset+done); err != nil {
			return err
		}
		span.Sum = crc32.Update(span.Sum, castagnoli, buffer)
	}
	return nil
}

// Scan has read go through all of a section, and verifies it in the same pass.
// What read made of it is therefore good only if there is no error.
func (f *File) Scan(tag Tag, read func(io.Reader) error) error {
	e, err := f.find(tag)
	if err != nil {
		return err
	}
	sum := crc32.New(castagnoli)
	if err := read(io.TeeReader(io.NewSectionReader(f.file, e.Offset, e.Size), sum)); err != nil {
		return err
	}
	if sum.Sum32() != e.Sum {
		return checksumError(e)
	}
	return nil
}

func checksumError(e entry) error {
	return Damaged("section %q fails its checksum", e.tag())
}

// joinSums returns the CRC of two strings end to end, from their own CRCs and
// the length of the second. A CRC is linear: appending a byte multiplies it by
// x^8 modulo the polynomial. The top bit of a word is the coefficient of x^0.
func joinSums(first, second uint32, secondBytes int64) uint32 {
	for power := uint32(1 << 31 >> 8); secondBytes > 0; secondBytes >>= 1 {
		if secondBytes&1 != 0 {
			first = multiply(first, power)
		}
		power = multiply(power, power)
	}
	return first ^ second
}

func multiply(a, b uint32) uint32 {
	product := uint32(0)
	for ; a != 0; a <<= 1 {
		product ^= b * (a >> 31)
		b = b>>1 ^ crc32.Castagnoli*(b&1)
	}
	return product
}
