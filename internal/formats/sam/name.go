package sam

import "encoding/binary"

const longestName = 254

// ValidName reports whether SAM allows name for a read: 1 to 254 printable
// ASCII characters, none of them a blank or '@'.
func ValidName(name []byte) bool {
	if len(name) == 0 || len(name) > longestName {
		return false
	}
	for ; len(name) >= 8; name = name[8:] {
		const ones = 0x0101010101010101
		w := binary.LittleEndian.Uint64(name)
		// Each term sets a byte's top bit: too high, too low, '@'.
		if (w|(w+ones)|(w-'!'*ones)|((w^'@'*ones)-ones))&(0x80*ones) != 0 {
			return false
		}
	}
	for _, c := range name {
		if !validInName(c) {
			return false
		}
	}
	return true
}

func validInName(c byte) bool { return '!' <= c && c <= '~' && c != '@' }

// AppendMendedName appends name cut to the length that SAM allows, with '_' for
// each byte that it forbids.
func AppendMendedName(dst, name []byte) []byte {
	if len(name) == 0 {
		return append(dst, '*')
	}
	for _, c := range name[:min(len(name), longestName)] {
		if !validInName(c) {
			c = '_'
		}
		dst = append(dst, c)
	}
	return dst
}
