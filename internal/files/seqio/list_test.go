package seqio

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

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
	} {
		file, err := NewFile(t.Context(), strings.NewReader(text), "list", Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		err = ReadList(file, func(name, letters []byte) error {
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
