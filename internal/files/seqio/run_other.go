//go:build !amd64 || purego

package seqio

func copyRun(dst, src []byte) int { return copyRunGo(dst, src) }
