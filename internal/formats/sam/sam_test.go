package sam

import (
	"strings"
	"testing"

	"github.com/biogo/hts/sam"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

func TestEveryByteOfAName(t *testing.T) {
	for b := range 256 {
		for at := range 19 {
			name := []byte(strings.Repeat("x", 19))
			name[at] = byte(b)
			valid := '!' <= b && b <= '?' || 'A' <= b && b <= '~'
			mended := MendName(name)
			if validName(name) != valid || validName(mended) == valid {
				t.Fatalf("%q is mended to %q; valid: %v", name, mended, validName(name))
			}
		}
	}
	if long := []byte(strings.Repeat("x", 255)); validName(long) || len(MendName(long)) != 254 {
		t.Error("a name of 255 characters passes")
	}
}

func TestHeaderStaysValid(t *testing.T) {
	group, err := ParseReadGroup(`@RG\tID:a\tSM:b c`)
	if err != nil {
		t.Fatal(err)
	}
	records := []assembly.Record{{Name: "empty"}, {Name: "ring", Length: 5, Circular: true}}
	e, err := NewEncoder(SAM, records, Header{CommandLine: "a\tb\nc\xff", ReadGroup: group})
	want := "@HD\tVN:1.6\tSO:unsorted\tGO:query\n@SQ\tSN:ring\tLN:5\tTP:circular\n@RG\tID:a\tSM:b c\n@PG\tID:suffixer\tPN:suffixer\tCL:a b c\uFFFD\n"
	if err != nil || string(e.header) != want {
		t.Errorf("got %q and error %v, want %q", e.header, err, want)
	}
	if _, err := NewEncoder(BAM, []assembly.Record{{Name: "long", Length: 1 << 31}}, Header{}); err == nil {
		t.Error("a record of 2^31 bases passes")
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
	if got := string(appendCigar(nil, &part{length: longestOp + 5}, longestOp+5)); got != "268435455M5M" {
		t.Errorf("got %s", got)
	}
}

func TestMendedReferenceNamesStayApart(t *testing.T) {
	var records []assembly.Record
	for name := range strings.FieldsSeq("a,b a(b a_b a_b_2 *c =c c* é") {
		records = append(records, assembly.Record{Name: name, Length: 1})
	}
	warnings := 0
	got := strings.Join(referenceNames(records, func(string) { warnings++ }), " ")
	if want := "a_b_3 a_b_4 a_b a_b_2 _c _c_2 c* _"; got != want || warnings != 5 {
		t.Errorf("got %s and %d warnings, want %s", got, warnings, want)
	}
}

func TestOnlyValidTagsAreCopied(t *testing.T) {
	e := &Encoder{group: "x"}
	for comment, want := range map[string]string{
		"":                                    "|",
		" BC:Z:AC GT RX:Z:A\tXi:i:-7 XA:A:c ": "\tBC:Z:AC GT\tRX:Z:A\tXi:i:-7\tXA:A:c|",
		" 1:N:0:ACGT BC:Z:A":                  "\tBC:Z:A|1:N:0:ACGT",
		"\tBC:Z:A\tBC:Z:C\tNM:i:3\tRG:Z:y":    "\tBC:Z:A|BC:Z:C",
		" Xi:i:4294967296 XA:A:cc Xf:f:nan XH:H:1 XB:B:C,256 XB:B:q XI:I:1 XZ:Z:é": "|Xi:i:4294967296",
	} {
		if tags, rest := e.AppendTags(nil, []byte(comment)); string(tags)+"|"+string(rest) != want {
			t.Errorf("%q gave %q and left %q", comment, tags, rest)
		}
	}
}

func TestBinaryTagsAreThoseOfBiogo(t *testing.T) {
	for tag := range strings.FieldsSeq("XA:A:c Xi:i:-70000 Xi:i:4294967295 Xf:f:-1.5e3 XB:B:c,-128,1 XB:B:S,65535 XB:B:I,7 XB:B:f,0.5,2") {
		want, err := sam.ParseAux([]byte(tag))
		if got, valid := appendBinaryTag(nil, []byte(tag)); err != nil || !valid || string(got) != string(want) {
			t.Errorf("%s: got %q, want %q; error %v", tag, got, []byte(want), err)
		}
	}
}
