//go:build !purego

package seqio

// copyRun is copyRunGo at 16 bytes a step, with the SSE2 that every amd64 has.
//
//go:noescape
func copyRun(dst, src []byte) int
