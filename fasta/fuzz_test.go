package fasta_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// FuzzFASTA starts from every sample but FASTQ, the compressed ones included.
func FuzzFASTA(f *testing.F) { fuzz(f, false) }

func FuzzFASTQ(f *testing.F) { fuzz(f, true) }

func fuzz(f *testing.F, reads bool) {
	for _, text := range samples(f) {
		if strings.HasPrefix(text, "@") == reads {
			f.Add([]byte(text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text := string(data)
		got := read(t, text)
		checkMessages(t, got)
		if got.failure == "" {
			checkRecords(t, got.records)
		}
		if want, tidy := readTidy(text); tidy && !slices.Equal(got.records, want) && !strings.Contains(got.failure, "not FASTA or FASTQ") {
			t.Errorf("a tidy file gave %q, want %q", got, want)
		}
		if len(text) > 0 && len(text) < 500 && (text[0] == '>' || text[0] == '@') {
			if whole, split := readSplit(t, text); !whole.equal(split) {
				t.Errorf("got %.80q at once, but %.80q a byte at a time", whole, split)
			}
		}
	})
}

func checkMessages(t *testing.T, got result) {
	t.Helper()
	for _, message := range append([]string{got.failure}, got.warnings...) {
		if message != "" && !strings.HasPrefix(message, "in:") || strings.ContainsFunc(message, unicode.IsControl) {
			t.Errorf("the message %q lacks the file's name, or is not safe to print", message)
		}
	}
}

var (
	onlyLetters   = regexp.MustCompile(`^[-A-Za-z.*]*$`)
	onlyQualities = regexp.MustCompile(`^[!-~]*$`)
	tidyFASTA     = regexp.MustCompile(`^>(([!-~]+)(?: [ -~]*)?)\n((?:[-A-Za-z.*]*\n)*)()`)
	tidyFASTQ     = regexp.MustCompile(`^@(([!-~]+)(?: [ -~]*)?)\n([-A-Za-z.*]*)\n\+\n([!-~]*)\n`)
)

func checkRecords(t *testing.T, records []record) {
	t.Helper()
	for _, r := range records {
		if r.name == "" || !strings.Contains(r.header, r.name) || strings.ContainsAny(r.name, " \t") || strings.ContainsAny(r.header, "\r\n\x00") ||
			!onlyLetters.MatchString(r.letters) || !onlyQualities.MatchString(r.quality) || r.quality != "" && len(r.quality) != len(r.letters) {
			t.Errorf("malformed record %q", r)
		}
	}
}

// readTidy reads a text that needs no leniency, by the formats' definitions.
func readTidy(text string) (records []record, tidy bool) {
	pattern := tidyFASTA
	if strings.HasPrefix(text, "@") {
		pattern = tidyFASTQ
	}
	for text != "" {
		m := pattern.FindStringSubmatch(text)
		if m == nil || pattern == tidyFASTQ && len(m[3]) != len(m[4]) {
			return nil, false
		}
		records = append(records, record{m[2], m[1], strings.ReplaceAll(m[3], "\n", ""), m[4]})
		text = text[len(m[0]):]
	}
	return records, true
}
