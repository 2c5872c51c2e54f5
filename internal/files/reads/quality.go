package reads

// Until 2011 Illumina wrote a score as the character 64 above it, from '@' to
// 'j'. Solexa's scores went down to -5, which is ';'.
const (
	phred64Zero    = '@'
	phred64Lowest  = ';'
	phred64Highest = 'j'
)

// toPhred33 converts qualities in place, and reports whether all were Phred+64.
func toPhred33(quality []byte) bool {
	for i, q := range quality {
		if q < phred64Lowest {
			return false
		}
		quality[i] = max(q, phred64Zero) - phred64Zero + '!'
	}
	return true
}

// lookPhred64 reports whether all qualities fit Phred+64, and some are higher
// than a short-read sequencer's Phred+33.
func lookPhred64(reads []Read) bool {
	const highestPhred33 = 'Z'
	var highest byte
	for i := range reads {
		for _, q := range reads[i].Quality {
			if q < phred64Lowest || q > phred64Highest {
				return false
			}
			highest = max(highest, q)
		}
	}
	return highest > highestPhred33
}
