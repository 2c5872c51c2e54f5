package sorter

import (
	"cmp"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// longestCodeword bounds a letter's digits: each one parts it from at least three others.
const longestCodeword = 5

// A codeword is that of one letter or several.
type codeword struct {
	digits uint64 // the last in the lowest bits
	starts uint64 // a bit for each digit that starts a letter, the first lowest
	length uint
}

func (s codeword) then(next codeword) codeword {
	return codeword{s.digits<<(2*next.length&63) | next.digits, s.starts | next.starts<<(s.length&63), s.length + next.length}
}

type letterCount struct{ code, count int }

func newPrefixCode(text *packed.Text) *prefixCode {
	var pairs [256]int
	raw, _, _ := text.Raw()
	for _, b := range raw[:text.Len()/2] {
		pairs[b]++
	}
	var counts [16]int
	for b, count := range pairs {
		counts[b>>4] += count
		counts[b&15] += count
	}
	if n := text.Len(); n%2 == 1 {
		counts[text.At(n-1)]++
	}
	var letters []letterCount
	for code, count := range counts {
		if count > 0 {
			letters = append(letters, letterCount{code, count})
		}
	}
	c := &prefixCode{text: text}
	c.assign(letters, codeword{starts: 1})
	return c
}

// assign gives codewords to letters that share a prefix. The four most common get a next
// digit each, and any other takes that of the rarer of the two beside it.
func (c *prefixCode) assign(letters []letterCount, prefix codeword) {
	if len(letters) == 1 && prefix.length > 0 {
		c.codewords[letters[0].code] = prefix
		c.digits += letters[0].count * int(prefix.length)
		return
	}
	common := slices.SortedFunc(slices.Values(letters), func(a, b letterCount) int { return cmp.Compare(b.count, a.count) })
	common = common[:min(4, len(common))]
	slices.SortFunc(common, func(a, b letterCount) int { return cmp.Compare(a.code, b.code) })
	for digit, this := range common {
		end := len(letters)
		if digit+1 < len(common) {
			end = slices.Index(letters, this) + 1
			if next := common[digit+1]; this.count < next.count {
				end = slices.Index(letters, next)
			}
		}
		c.assign(letters[:end], prefix.then(codeword{digits: uint64(digit), length: 1}))
		letters = letters[end:]
	}
}
