package seqio

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
)

// appendSAMTags appends the tags of a BAM record as SAM spells them, each after
// a tab, and reports whether they were well formed.
func appendSAMTags(dst, tags []byte) (_ []byte, ok bool) {
	for len(tags) > 0 {
		if len(tags) < 4 {
			return dst, false
		}
		kind, value := tags[2], tags[3:]
		dst = append(dst, '\t', tags[0], tags[1], ':')
		switch kind {
		case 'A':
			dst, tags, ok = append(dst, kind, ':', value[0]), value[1:], true
		case 'Z', 'H':
			value, tags, ok = bytes.Cut(value, []byte{0})
			dst = append(append(dst, kind, ':'), value...)
		case 'B':
			dst, tags, ok = appendArray(append(dst, kind, ':'), value)
		case 'f':
			dst, tags, ok = appendNumber(append(dst, "f:"...), kind, value)
		default:
			dst, tags, ok = appendNumber(append(dst, "i:"...), kind, value)
		}
		if !ok {
			return dst, false
		}
	}
	return dst, true
}

func appendArray(dst, src []byte) (_, rest []byte, ok bool) {
	if len(src) < 5 {
		return dst, nil, false
	}
	dst, rest = append(dst, src[0]), src[5:]
	for range binary.LittleEndian.Uint32(src[1:]) {
		if dst, rest, ok = appendNumber(append(dst, ','), src[0], rest); !ok {
			return dst, nil, false
		}
	}
	return dst, rest, true
}

var numberSizes = [256]int{'c': 1, 'C': 1, 's': 2, 'S': 2, 'i': 4, 'I': 4, 'f': 4}

func appendNumber(dst []byte, kind byte, src []byte) (_, rest []byte, ok bool) {
	size := numberSizes[kind]
	if size == 0 || len(src) < size {
		return dst, nil, false
	}
	var word [4]byte
	copy(word[:], src[:size])
	bits := binary.LittleEndian.Uint32(word[:])
	switch unused := 32 - 8*size; kind {
	case 'f':
		dst = strconv.AppendFloat(dst, float64(math.Float32frombits(bits)), 'g', -1, 32)
	case 'c', 's', 'i':
		dst = strconv.AppendInt(dst, int64(int32(bits<<unused)>>unused), 10)
	default:
		dst = strconv.AppendUint(dst, uint64(bits), 10)
	}
	return dst, src[size:], true
}
