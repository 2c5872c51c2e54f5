// Package saved passes a sorter's arrays to other processes of the same program,
// which use them in place. It is not a format for keeping: each array lies as it
// does in memory, after its length and before zeros up to a multiple of 8 bytes.
package saved

import (
	"errors"
	"io"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
)

// ErrMisfit says that saved arrays do not have the sizes that they should.
var ErrMisfit = errors.New("the saved sort does not belong to this text")

// A Writer keeps its first error in Err, and drops what follows.
type Writer struct {
	To  io.Writer
	Err error
}

// Put writes an array, whose elements hold no pointers.
func Put[T any](w *Writer, values []T) {
	data := run.Bytes(values)
	for _, piece := range [][]byte{run.Bytes([]int{len(values)}), data, make([]byte, -len(data)&7)} {
		if w.Err == nil {
			_, w.Err = w.To.Write(piece)
		}
	}
}

// A Reader checks sizes alone: the caller makes sure that Data is intact, and
// starts at a multiple of 8 bytes.
type Reader struct {
	Data []byte
	Err  error // ErrMisfit, once an array was not there
}

// Take returns the next array, without a copy.
func Take[T any](r *Reader) []T {
	var value T
	if r.Require(len(r.Data) >= 8); r.Err != nil {
		return nil
	}
	n, size, rest := *(*int)(unsafe.Pointer(&r.Data[0])), int(unsafe.Sizeof(value)), r.Data[8:]
	if r.Require(0 <= n && n <= len(rest)&^7/size); r.Err != nil {
		return nil
	}
	r.Data = rest[(n*size+7)&^7:]
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(rest))), n)
}

// One returns the value of the next array, which has one element.
func One[T any](r *Reader) (value T) {
	values := Take[T](r)
	if r.Require(len(values) == 1); r.Err == nil {
		value = values[0]
	}
	return value
}

// Require sets Err unless what was read fits.
func (r *Reader) Require(fits bool) {
	if !fits {
		r.Err = ErrMisfit
	}
}
