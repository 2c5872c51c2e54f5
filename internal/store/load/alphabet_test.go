package load

import (
	"strings"
	"testing"
)

func TestProteinIsToldFromDNA(t *testing.T) {
	for sample, want := range map[string]bool{
		"MKLEEQ":                                  true,
		strings.Repeat("GAGAGS", 20):              true, // silk
		strings.Repeat("gsr", 9):                  true,
		"MRVKTWHAYSDMKR":                          true,
		"GTGYCAGCMGCCGCGGTAAGGACTACNVGGGTWTCTAAT": false, // primers
		strings.Repeat("ACGTRACGTY", 50):          false, // SNPs
		"ACGGA" + strings.Repeat("R", 500):        false,
		strings.Repeat("A-C.X*NG", 50):            false,
		strings.Repeat("ACGT", 50) + "E":          false,
		"":                                        false,
	} {
		if c := compositionOf([]byte(sample)); c.isProtein() != want {
			t.Errorf("%.30s: protein is %v", sample, !want)
		}
	}
}
