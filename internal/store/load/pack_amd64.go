//go:build !purego

package load

// encodeBases is encodeBasesGo with the SSE2 that every amd64 has.
//
//go:noescape
func encodeBases(words []uint64, src []byte) int
