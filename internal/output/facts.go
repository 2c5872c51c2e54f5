package output

import "github.com/suffixer/suffixer/internal/formats/table"

// A fact is a row of a table of keys and values. Its value keeps its type in JSON.
type fact struct {
	key   string
	value func(t *table.Writer)
}

// countFact returns a fact whose value is a whole number.
func countFact(key string, n int) fact { return fact{key, func(t *table.Writer) { t.Int(n) }} }

// facts writes a table of keys and values.
func (w Writer) facts(rows []fact) error {
	t := w.Table("key", "value")
	for _, f := range rows {
		t.Name(f.key)
		f.value(t)
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}
