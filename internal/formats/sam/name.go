package sam

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

const longestName = 254

// validName reports whether SAM allows name for a read: 1 to 254 printable
// ASCII characters, none of them a blank or '@'.
func validName(name []byte) bool {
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

// MendName returns nil for a read's name that SAM allows. It returns any other
// cut to SAM's length, with '_' for each byte that it forbids.
func MendName(name []byte) (mended []byte) {
	if validName(name) {
		return nil
	}
	if len(name) == 0 {
		return []byte{'*'}
	}
	for _, c := range name[:min(len(name), longestName)] {
		if !validInName(c) {
			c = '_'
		}
		mended = append(mended, c)
	}
	return mended
}

// referenceNames returns the records' names with '_' for each character that SAM
// forbids, and a number after those that another record then has too.
func referenceNames(records []assembly.Record, warn func(string)) []string {
	const mostWarnings = 100
	names := make([]string, len(records))
	var changed []int
	for i := range records {
		if names[i] = mendReferenceName(records[i].Name); names[i] != records[i].Name && records[i].Length > 0 {
			changed = append(changed, i)
		}
	}
	if changed == nil {
		return names
	}
	uses := make(map[string]int, len(records))
	for i := range records {
		uses[records[i].Name] = 1
	}
	for n, i := range changed {
		for stem := names[i]; uses[names[i]] > 0; {
			uses[stem]++
			names[i] = fmt.Sprintf("%s_%d", stem, uses[stem])
		}
		switch uses[names[i]] = 1; {
		case warn == nil:
		case n < mostWarnings:
			warn(fmt.Sprintf("SAM forbids the record name %q: it is written as %s", records[i].Name, names[i]))
		case n == mostWarnings:
			warn(fmt.Sprintf("%d more record names had to change: the header has each old name in a DS field", len(changed)-n))
		}
	}
	return names
}

func mendReferenceName(name string) string {
	if strings.HasPrefix(name, "*") || strings.HasPrefix(name, "=") {
		name = "_" + name[1:]
	}
	return strings.Map(func(c rune) rune {
		if c <= ' ' || c > '~' || strings.ContainsRune("\\,\"`'()[]{}<>", c) {
			return '_'
		}
		return c
	}, name)
}
