package main

import "github.com/suffixer/suffixer/bench/internal/answer"

func familyJobs() []job {
	return []job{
		newJob("families/fly", flyMask, "fly.fa", "fly-shuffled.fa"),
		newJob("families/chrx", humanMask, "chrx.fa", "chrx-shuffled.fa"),
		newJob("families/cftr", ifSupplied(cftrMask, "cftr_human.fa")),
		{name: "huge/mask-700m", inputs: []string{"made-70m.fa", "made-700m.fa"}, run: maskGrowth, onRequest: true},
	}
}

// A masker is a side whose answer is a soft mask. suffixer never reads the input's case.
type masker struct {
	*side
	mask answer.Mask
}

func (t *trial) masker(commands string) *masker {
	m := &masker{side: t.verb(commands + " --format fasta")}
	m.reading(func(output string) (_ answer.Facts, err error) {
		m.mask, err = answer.LowerCase(output)
		return nil, err
	})
	return m
}

func (t *trial) scoreMask(m *masker, truth input) {
	annotated, err := answer.LowerCase(t.path(truth.name))
	t.ok(err)
	t.atLeast("F1 against the lower case of "+truth.name, m.mask.F1(annotated), 0.75)
}

// maskAndControl times the mask of the first input, and masks the second, which is shuffled.
func (t *trial) maskAndControl(more ...*side) *masker {
	ours, control, index := t.masker("mask --identity 70 $1"), t.masker("mask --identity 70 $2"), t.yardstick()
	control.bases = t.in[1].bases
	t.race(append([]*side{ours.side, index, control.slow()}, more...)...)
	t.atMost("time over index", ours.seconds()/index.seconds(), 15)
	t.atLeast("percent of shuffled letters left unmasked", 100*(1-control.mask.Share()), 99.5)
	return ours
}

func flyMask(t *trial) {
	again := t.masker("families -t $T --identity 70 $1 -o library.fa && suffixer mask --library library.fa $1")
	ours := t.maskAndControl(again.slow())
	t.scoreMask(ours, t.in[0])
	t.atLeast("F1 of the mask from its library against the first", again.mask.F1(ours.mask), 0.99)
}

func humanMask(t *trial) {
	t.atMost("peak bytes a base", t.maskAndControl().bytesPerBase(), 8)
}

// cftrMask scores the CFTR region, since chrx.fa has no lower case.
func cftrMask(t *trial) {
	if t.open([]string{"chrx.fa"}); t.err != nil {
		return
	}
	ours := t.masker("mask --identity 70 $2 $1")
	ours.bases = t.in[0].bases + t.in[1].bases
	t.race(ours.slow())
	t.scoreMask(ours, t.in[0])
}

func maskGrowth(t *trial) {
	small, large := t.masker("mask --identity 70 $1"), t.masker("mask --identity 70 $2")
	large.bases = t.in[1].bases
	t.race(small.side, large.slow())
	t.atMost("growth of the time a base", large.seconds()/float64(large.bases)/(small.seconds()/float64(small.bases)), 2)
	t.atLeast("percent masked of the large genome, about half of which is planted", 100*large.mask.Share(), 45)
}
