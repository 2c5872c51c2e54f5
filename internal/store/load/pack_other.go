//go:build !amd64 || purego

package load

func encodeBases(words []uint64, src []byte) int { return encodeBasesGo(words, src) }
