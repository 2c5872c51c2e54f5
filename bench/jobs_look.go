package main

import "github.com/suffixer/suffixer/bench/internal/answer"

func lookJobs() []job {
	return []job{
		newJob("look/plot", plotStrains, "ecoli.fa", "dh1.fa"),
		newJob("look/synteny", plotSynteny, "pfal.fa", "pkno.fa"),
		newJob("look/self", plotSelf, "saur.fa"),
		newJob("look/report", report, "chrx.fa"),
	}
}

func plotStrains(t *trial) {
	ours, mems := t.verb("plot $1 $2 -o plot.png"), t.verb("mems $1 $2")
	t.race(ours, mems)
	t.atMost("time over mems", ours.seconds()/mems.seconds(), 2)
}

func plotSynteny(t *trial) {
	ours, short := t.verb("plot $1 $2 -o plot.png"), t.verb("plot -l 30 $1 $2 -o short.png").slow()
	index := t.verb("index $1 $2 -o " + indexFile)
	t.race(ours, short, index)
	t.atMost("time over index of both", ours.seconds()/index.seconds(), 5)
	t.state("-l 30, time over index of both", short.seconds()/index.seconds())
	t.showsDiagonals("plot.png")
	t.showsDiagonals("short.png")
}

func plotSelf(t *trial) {
	ours, index := t.verb("plot $1 -o plot.png"), t.yardstick()
	t.race(ours, index)
	t.atMost("time over index", ours.seconds()/index.seconds(), 5)
	t.showsDiagonals("plot.png")
}

// showsDiagonals checks that lines cross the picture, and not that it is merely full.
func (t *trial) showsDiagonals(name string) {
	if lines, ink, err := answer.Diagonals(t.path(name)); t.ok(err) {
		t.atLeast(name+", % of its width that a rising line crosses", 100*lines, 40)
		t.atMost(name+", % that is blue", 100*ink, 5)
	}
}

func report(t *trial) {
	ours, index := t.verb("report $1 -o report.html").slow(), t.yardstick()
	t.race(ours, index)
	t.atMost("time over index", ours.seconds()/index.seconds(), 25)
	t.atMost("file, MB", t.fileSize("report.html")/megabyte, 5)
	if copies, err := answer.ReportFigure(t.path("report.html"), "copies"); t.ok(err) {
		t.atLeast("copies of families", float64(copies), 20_000) // Alu alone has more
	}
}
