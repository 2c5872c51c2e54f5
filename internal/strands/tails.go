package strands

import "context"

// sizeTails decides how far each ring is unrolled. Two rings that agree for the
// sum of their lengths agree for ever (Fine and Wilf, 1965).
func (t *Text) sizeTails(_ context.Context) error {
	longest := 0
	for _, p := range t.pieces {
		longest = max(longest, p.Starts)
	}
	for i := range t.pieces {
		switch p := &t.pieces[i]; {
		case !p.Ring:
		case t.opts.Reach > 0:
			p.tail = t.opts.Reach - 1
		default:
			p.tail = max(p.Starts+longest, t.opts.MinLength)
		}
	}
	return nil
}
