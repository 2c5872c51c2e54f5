package seqio

import (
	"strings"
	"testing"
)

func TestTheNearestNameIsSuggested(t *testing.T) {
	names := []string{"chr1", "chr11", "chrX", "NC_000913.3", "gi|9626243|ref|NC_001416.1|", "plasmid_a", "plasmid_b", "M"}
	for wanted, want := range map[string]string{
		"1": `mean "chr1"`, "CHRx": `mean "chrX"`, "chrM": `mean "M"`, "NC_000913": `mean "NC_000913.3"`, "NC_000931.3": `mean "NC_000913.3"`,
		"NC_001416": `mean "gi|9626243|ref|NC_001416.1|"`, "plasmid-b": `mean "plasmid_b"`, "plasmid": `mean "plasmid_a"`,
		"mitochondrion": `such as "chr1"`, "Z": `such as "chr1"`, strings.Repeat("x", 1000): `such as "chr1"`,
	} {
		search := NewNameSearch(wanted)
		for _, name := range names {
			search.See(name)
		}
		if got := search.Err().Error(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
