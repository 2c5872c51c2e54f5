package texts

import "testing"

// Seeds returns how many of its n seeds a property test tries: a tenth under
// -short, which is how the race detector runs them.
func Seeds(n uint64) uint64 {
	if testing.Short() {
		return n / 10
	}
	return n
}
