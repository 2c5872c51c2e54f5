package answer

import (
	"os"
	"path/filepath"
	"testing"
)

func TestPAFIsReplayedAndCounted(t *testing.T) {
	target, query := map[string][]byte{"t": []byte("GGACCTA")}, map[string][]byte{"q": []byte("TATT")}
	path := filepath.Join(t.TempDir(), "a.paf")
	for cigar, valid := range map[string]bool{"1=1D1X2=": true, "1=1D2=1X": false, "1=1I1X2=": false} {
		line := "q\t4\t0\t4\t-\tt\t7\t2\t7\t3\t5\t255\tNM:i:2\tcg:Z:" + cigar + "\n"
		if err := os.WriteFile(path, []byte(line+line), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := ReplayPAF(path, target, query, 60); (err == nil) != valid {
			t.Errorf("%s: %v", cigar, err)
		}
	}
	var c Cover
	if err := c.AddPAF(path, true); err != nil || c.Letters() != 9 {
		t.Errorf("%d letters, %v", c.Letters(), err)
	}
}
