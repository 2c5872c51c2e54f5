package strands

import (
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// TwoLaps returns the forward strand with each circle as its last letter and then
// two laps, for searches that scan records in order. Whatever starts in the first
// lap has its true left neighbour, and room for a full lap. origins says where each
// record's position 0 lies. Without circles, the text is not copied.
func TwoLaps(budget run.Budget, a *assembly.Assembly) (text *packed.Text, origins []int, err error) {
	origins = make([]int, len(a.Records))
	added := 0
	for i, r := range a.Records {
		origins[i] = r.Offset + added
		if r.Circular && r.Length > 0 {
			origins[i]++
			added += r.Length + 1
		}
	}
	if added == 0 {
		return a.Text, origins, nil
	}
	size, shift := a.Text.Len()+added, a.Text.Shift()
	if err := budget.Take(packed.Bytes(size, shift), "unrolling the circles"); err != nil {
		return nil, nil, err
	}
	laps := packed.NewBuilder(shift, size)
	for _, r := range a.Records {
		end := r.Offset + r.Length
		if r.Circular && r.Length > 0 {
			laps.AppendCircle(a.Text, r.Offset, end, -1, r.Length+1, packed.Forward)
		}
		laps.AppendText(a.Text, r.Offset, end+1, packed.Forward)
	}
	return laps.Text(), origins, nil
}
