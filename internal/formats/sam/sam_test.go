package sam

import (
	"slices"
	"strings"
	"testing"

	"github.com/biogo/hts/sam"

	"github.com/suffixer/suffixer/internal/store/genome"
)

func TestEveryByteOfAName(t *testing.T) {
	for b := range 256 {
		for at := range 19 {
			name := []byte(strings.Repeat("x", 19))
			name[at] = byte(b)
			valid := '!' <= b && b <= '?' || 'A' <= b && b <= '~'
			mended := AppendMendedName(nil, name)
			if ValidName(name) != valid || !ValidName(mended) || slices.Equal(mended, name) != valid {
				t.Fatalf("%q is mended to %q; valid: %v", name, mended, ValidName(name))
			}
		}
	}
	if long := []byte(strings.Repeat("x", 255)); ValidName(long) || len(AppendMendedName(nil, long)) != 254 {
		t.Error("a name of 255 characters passes")
	}
}

func TestHeaderStaysValid(t *testing.T) {
	group, err := ParseReadGroup(`@RG\tID:a\tSM:b c`)
	if err != nil {
		t.Fatal(err)
	}
	records := []genome.Record{{Name: "empty"}, {Name: "ring", Length: 5, Circular: true}}
	got, err := headerText(records, Run{CommandLine: "a\tb\nc\xff", ReadGroup: group})
	want := "@HD\tVN:1.6\tSO:unsorted\tGO:query\n@SQ\tSN:ring\tLN:5\tTP:circular\n@RG\tID:a\tSM:b c\n@PG\tID:suffixer\tPN:suffixer\tCL:a b c\uFFFD\n"
	if err != nil || string(got) != want {
		t.Errorf("got %q and error %v, want %q", got, err, want)
	}
	for _, r := range []genome.Record{{Name: "*a", Length: 1}, {Name: "a,b", Length: 1}, {Name: "é", Length: 1}, {Name: "long", Length: 1 << 31}} {
		if _, err := headerText([]genome.Record{r}, Run{}); err == nil {
			t.Errorf("%+v passes", r)
		}
	}
	for _, line := range []string{"ID:a", `@RG\tSM:a`, `@RG\tID:`, `@RG\tID:a\tID:b`, "@RG\tID:a\n@SQ"} {
		if _, err := ParseReadGroup(line); err == nil {
			t.Errorf("the read group %q passes", line)
		}
	}
}

func TestBinsAreThoseOfBiogo(t *testing.T) {
	for shift := range 28 {
		for _, length := range []int{1, 2, 100, 1 << 14, 1 << 20, 1 << 27} {
			record := sam.Record{Pos: 1<<shift - 1, Cigar: sam.Cigar{sam.NewCigarOp(sam.CigarMatch, length)}}
			if got := bin(record.Pos, record.Pos+length); got != record.Bin() {
				t.Errorf("%d bases from %d: bin %d, want %d", length, record.Pos, got, record.Bin())
			}
		}
	}
}

func TestAMatchTooLongForOneOperationIsSplit(t *testing.T) {
	if got := string(appendCigar(nil, &Part{Length: longestOp + 5}, longestOp+5)); got != "268435455M5M" {
		t.Errorf("got %s", got)
	}
}
