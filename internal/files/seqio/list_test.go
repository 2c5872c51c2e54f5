package seqio

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
)

func isPattern(s string) bool { return strings.Trim(strings.ToUpper(s), "ACGTURYSWKMBDHVN") == "" }

func TestListsInEveryForm(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "",
		"ACGT\nGGNN":                        "ACGT=ACGT GGNN=GGNN ",
		"\ufeff# primers\r\n ACGT \r\n\r\n": "ACGT=ACGT ",
		"\xff\xfeA\x00C\x00\r\x00\n\x00":    "AC=AC ",
		">p first\nAC\nGT\n>q\nT":           "p=ACGT q=T ",
		"@p\nAC\n+\nII\n@q\nT\n+\nI\n":      "p=AC q=T ",
		"AC\n\nBAD\nGT\n":                   "AC=AC list:3: refused",
		">p\nAC\n>q\nBAD\n":                 "p=AC list:3: refused",

		"R\tACGTAC\nfwd\tGG\n":               "R=ACGTAC fwd=GG ",
		"ACGTAC\tR\n":                        "R=ACGTAC ",
		"R ACGTAC\nACG TAC G\n5'-AC GT-3'\n": "R=ACGTAC ACGTACG=ACGTACG ACGT=ACGT ",
		"Tm,Primer name,Sequence\n58,\"a, b\",5′-ACG T-3′\n,,\n": "a, b=ACGT ",
		"gene\tnote\nx\tACGT\n": "x=ACGT ",
		"sep=;\nMy primers, 2024\n;;\nName;Sequence;Tm\n;ACGT;58\nb;GG;60": "ACGT=ACGT b=GG ",
		"a\tACGT\t58\n\tGG\t60\n": "a=ACGT GG=GG ",
		"x\ty;ACGT;58,5":          "x\ty=ACGT ",
		"sequence\nACGT\n":        "ACGT=ACGT ",
		"primer1\tACGTAXGT\n":     "primer1=ACGTAXGT ",
		"a,ACGT\nb\nc,\n":         "a=ACGT b=b c= ",
		"a;ACGT\n\nb;BAD\n":       "a=ACGT list:3: refused",
	} {
		file, err := NewFile(t.Context(), strings.NewReader(text), "list", Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		err = ReadList(file, alphabet.DNA, isPattern, func(name, letters []byte) error {
			if string(letters) == "BAD" {
				return errors.New("refused")
			}
			got += fmt.Sprintf("%s=%s ", name, letters)
			return nil
		})
		if err = errors.Join(err, file.Close()); err != nil {
			got += err.Error()
		}
		if got != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}
