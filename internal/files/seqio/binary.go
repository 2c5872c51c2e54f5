package seqio

// A binary format is read through the same window as a text, with its bytes as
// they are and no lines.

// offset returns how many bytes have been passed; in a text, after decoding.
func (t *text) offset() uint64 { return t.dropped + uint64(t.pos) }

// need makes sure that the window holds n more bytes, startSize at most.
func (t *text) need(n int) error {
	if len(t.peek(n)) >= n {
		return nil
	}
	if err := t.end(); err != nil {
		return err
	}
	return t.errorf("the file is truncated: copy or download it again")
}

// take passes over n bytes, and returns them. They are valid until the next call.
func (t *text) take(n int) ([]byte, error) {
	if err := t.need(n); err != nil {
		return nil, err
	}
	t.pos += n
	return t.window[t.pos-n : t.pos], nil
}
