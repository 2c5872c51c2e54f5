package genome

import "github.com/suffixer/suffixer/internal/text/packed"

// Excerpt copies a place within a record into a genome of its own, which has g's
// settings. It is a circle if the place is the whole of one. All its barriers read
// as the alphabet's usual one.
func (g *Genome) Excerpt(p Place) (excerpt *Genome, err error) {
	err = Use(func() error {
		record, n := g.Records()[p.Record], p.End-p.Start
		job, shift := g.Job(), g.Text().Shift()
		if err := job.Memory.Take(packed.Bytes(n+1, shift), "copying the region"); err != nil {
			return err
		}
		builder := packed.NewBuilder(shift, n+1)
		builder.AppendText(g.Text(), record.Offset+p.Start, record.Offset+p.End, packed.Forward)
		builder.AppendBarriers(1)
		excerpt = New(Contents{
			Alphabet: g.Alphabet(),
			Text:     builder.Text(),
			Records:  []Record{{Name: record.Name, Length: n, Circular: record.Circular && n == record.Length}},
			Sources:  g.sources,
		}, job)
		return nil
	}, g)
	return excerpt, err
}
