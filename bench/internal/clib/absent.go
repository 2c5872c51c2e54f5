//go:build !cgo || !linux

package clib

import "errors"

var errAbsent = errors.New("the C sorters need Linux, gcc and CGO_ENABLED=1")

// Sais is not in this build.
func Sais(string, []byte, []int32, int) error { return errAbsent }

// SaisSet is not in this build.
func SaisSet(string, []byte, []int32, []int32, []int32, int) error { return errAbsent }

// Divsufsort is not in this build.
func Divsufsort([]byte, []int32) error { return errAbsent }
