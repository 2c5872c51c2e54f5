package sam

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"
)

// tagHead is the length of what comes before a tag's value, as in "BC:Z:".
const tagHead = 5

// ownTags describe an alignment, so those of an earlier one must not be copied.
var ownTags = []string{"NM", "MD", "X0", "X1", "NH", "SA", "tp", "cg"}

// AppendTags appends the SAM tags in the comment of a read's header, each after a
// tab, and returns the first part of the comment that it left out. Tags are
// separated by tabs or blanks, and a text value runs on to the next tag or tab.
func (e *Encoder) AppendTags(dst, comment []byte) (tags, rest []byte) {
	start := len(dst)
	for {
		if comment = bytes.TrimLeft(comment, " \t"); len(comment) == 0 {
			return dst, rest
		}
		field := firstField(comment)
		comment = comment[len(field):]
		// The free room of dst serves to try the field.
		if _, valid := appendBinaryTag(dst, field); valid && !e.hasTag(dst[start:], field[:2]) {
			dst = append(append(dst, '\t'), field...)
		} else if rest == nil {
			rest = field
		}
	}
}

func firstField(comment []byte) []byte {
	field, _, _ := bytes.Cut(comment, []byte{'\t'})
	isText := startsTag(field) && field[3] == 'Z'
	for i, c := range field {
		if c == ' ' && (!isText || startsTag(field[i+1:])) {
			field = field[:i]
			break
		}
	}
	return bytes.TrimRight(field, " ")
}

func startsTag(b []byte) bool {
	letter := func(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
	return len(b) >= tagHead && letter(b[0]) && (letter(b[1]) || '0' <= b[1] && b[1] <= '9') && b[2] == ':' && b[4] == ':'
}

// hasTag reports whether a line with these copied tags has one of that name already.
func (e *Encoder) hasTag(copied, name []byte) bool {
	return slices.Contains(ownTags, string(name)) || e.group != "" && string(name) == "RG" ||
		bytes.Contains(copied, []byte{'\t', name[0], name[1]})
}

// appendBinaryTag appends a tag as BAM holds it, and reports whether it is valid SAM.
func appendBinaryTag(dst, tag []byte) (_ []byte, valid bool) {
	if !startsTag(tag) {
		return dst, false
	}
	kind, value := tag[3], tag[tagHead:]
	if kind == 'i' && !bytes.HasPrefix(value, []byte{'-'}) {
		kind = 'I'
	} else if kind == 'I' {
		return dst, false
	}
	dst = append(dst, tag[0], tag[1], kind)
	switch kind {
	case 'A':
		return append(dst, value...), len(value) == 1 && '!' <= value[0] && value[0] <= '~'
	case 'i', 'I', 'f':
		return appendNumber(dst, kind, value)
	case 'Z':
		return append(append(dst, value...), 0), !bytes.ContainsFunc(value, func(c rune) bool { return c < ' ' || c > '~' })
	case 'H':
		return append(append(dst, value...), 0), len(value)%2 == 0 && len(bytes.Trim(value, "0123456789ABCDEF")) == 0
	case 'B':
		return appendArray(dst, value)
	}
	return dst, false
}

// appendArray takes a value such as "s,1,-2".
func appendArray(dst, value []byte) (_ []byte, valid bool) {
	kind, numbers, some := bytes.Cut(value, []byte{','})
	if len(kind) != 1 || !strings.ContainsRune("cCsSiIf", rune(kind[0])) {
		return dst, false
	}
	dst = append32(append(dst, kind[0]), bytes.Count(value, []byte{','}))
	if !some {
		return dst, true
	}
	for number := range bytes.SplitSeq(numbers, []byte{','}) {
		if dst, valid = appendNumber(dst, kind[0], number); !valid {
			break
		}
	}
	return dst, valid
}

// appendNumber takes one of BAM's kinds: c, s and i are signed integers of 1, 2
// and 4 bytes, C, S and I the unsigned ones, and f is a float.
func appendNumber(dst []byte, kind byte, text []byte) (_ []byte, valid bool) {
	if kind == 'f' {
		x, err := strconv.ParseFloat(string(text), 32)
		return binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(x))), err == nil && len(bytes.Trim(text, "0123456789+-.eE")) == 0
	}
	size := 1 << strings.IndexByte("csi", kind|0x20)
	least, end := int64(0), int64(1)<<(8*size)
	if kind >= 'a' {
		least, end = -end/2, end/2
	}
	n, err := strconv.ParseInt(string(text), 10, 64)
	return binary.LittleEndian.AppendUint32(dst, uint32(n))[:len(dst)+size], err == nil && least <= n && n < end
}
