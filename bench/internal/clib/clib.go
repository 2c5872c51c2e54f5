//go:build cgo && linux

package clib

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

static int32_t call_sort(void *f, uint8_t *text, int32_t *sa, int32_t n, int32_t threads) {
	return ((int32_t (*)(uint8_t *, int32_t *, int32_t, int32_t, int32_t *, int32_t))f)(text, sa, n, 0, NULL, threads);
}

static int32_t call_pass(void *f, void *in, int32_t *sa, int32_t *out, int32_t n, int32_t threads) {
	return ((int32_t (*)(void *, int32_t *, int32_t *, int32_t, int32_t))f)(in, sa, out, n, threads);
}

static int32_t call_divsufsort(void *f, uint8_t *text, int32_t *sa, int32_t n) {
	return ((int32_t (*)(uint8_t *, int32_t *, int32_t))f)(text, sa, n);
}
*/
import "C"

import (
	"fmt"
	"runtime"
	"unsafe"
)

// Sais fills sa with the suffix array of text, through the libsais at path.
func Sais(path string, text []byte, sa []int32, threads int) error {
	return call(path, "libsais_omp", func(f unsafe.Pointer) C.int32_t {
		return C.call_sort(f, letters(text), words(sa), C.int32_t(len(text)), C.int32_t(threads))
	})
}

// SaisSet fills the three arrays for a set of strings, each ended by a zero
// byte that matches nothing. No string may be empty.
func SaisSet(path string, text []byte, sa, plcp, lcp []int32, threads int) error {
	n, t := C.int32_t(len(text)), C.int32_t(threads)
	err := call(path, "libsais_gsa_omp", func(f unsafe.Pointer) C.int32_t {
		return C.call_sort(f, letters(text), words(sa), n, t)
	})
	if err != nil {
		return err
	}
	err = call(path, "libsais_plcp_gsa_omp", func(f unsafe.Pointer) C.int32_t {
		return C.call_pass(f, unsafe.Pointer(&text[0]), words(sa), words(plcp), n, t)
	})
	if err != nil {
		return err
	}
	return call(path, "libsais_lcp_omp", func(f unsafe.Pointer) C.int32_t {
		return C.call_pass(f, unsafe.Pointer(&plcp[0]), words(sa), words(lcp), n, t)
	})
}

// Divsufsort fills sa with the suffix array of text, through the system's libdivsufsort.
func Divsufsort(text []byte, sa []int32) error {
	return call("libdivsufsort.so.3", "divsufsort", func(f unsafe.Pointer) C.int32_t {
		return C.call_divsufsort(f, letters(text), words(sa), C.int32_t(len(text)))
	})
}

// call gives a library's function to use, which returns that function's status.
func call(library, function string, use func(unsafe.Pointer) C.int32_t) error {
	// dlerror, and OpenMP's pool of threads, belong to the calling thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	path, name := C.CString(library), C.CString(function)
	defer C.free(unsafe.Pointer(path))
	defer C.free(unsafe.Pointer(name))
	handle := C.dlopen(path, C.RTLD_NOW)
	if handle == nil {
		return fmt.Errorf("cannot load %s", C.GoString(C.dlerror()))
	}
	f := C.dlsym(handle, name)
	if f == nil {
		return fmt.Errorf("%s has no function %s", library, function)
	}
	if status := use(f); status != 0 {
		return fmt.Errorf("%s returned %d", function, status)
	}
	return nil
}

func letters(s []byte) *C.uint8_t { return (*C.uint8_t)(&s[0]) }

func words(s []int32) *C.int32_t { return (*C.int32_t)(&s[0]) }
