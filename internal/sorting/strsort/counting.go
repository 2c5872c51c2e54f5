package strsort

import "github.com/suffixer/suffixer/internal/sorting/rows"

// Counting is a stable counting sort (Seward, 1954) of the items of src into
// dst by keys[item]. Keys are below len(counts), which is scratch. It takes
// O(len(src) + len(counts)) time.
func Counting[P rows.Int](dst, src, keys, counts []P) {
	clear(counts)
	for _, item := range src {
		counts[keys[item]]++
	}
	var sum P
	for key, count := range counts {
		counts[key], sum = sum, sum+count
	}
	for _, item := range src {
		key := keys[item]
		dst[counts[key]] = item
		counts[key]++
	}
}
