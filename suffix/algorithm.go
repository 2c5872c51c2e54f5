package suffix

import "github.com/suffixer/suffixer/internal/run"

// An Algorithm names a suffix sorter. All give the same result.
type Algorithm uint8

// The sorters. Their memory is on top of the text and the result, in bytes a
// letter with 32-bit positions; 64-bit positions double it.
const (
	// Cover, the default, is DC3 over a wide difference cover, on all cores.
	// With period v it takes O(vn + n log n) time at worst.
	Cover = Algorithm(run.Cover)
	// DC3 is the textbook algorithm of Kärkkäinen and Sanders: O(n) time, and
	// up to 36 bytes a letter.
	DC3 = Algorithm(run.DC3)
	// Doubling is the prefix doubling of Larsson and Sadakane, which skips what
	// is already sorted: O(n log n) expected time, and 8 to 16 bytes a letter.
	Doubling = Algorithm(run.Doubling)
	// External runs DC3 on disk, in a scratch file: O(n log n) time,
	// O(n) bytes of I/O, and about 64 MB or n/8 bytes, whichever is more.
	External = Algorithm(run.External)
	// ManberMyers is the original prefix doubling, which passes over all
	// suffixes in every round: O(n log n) time, and 16 to 24 bytes a letter.
	ManberMyers = Algorithm(run.ManberMyers)
)
