package answer

import (
	"bytes"
	"fmt"
	"strconv"
)

// The flags of SAM that the checks read.
const (
	unaligned  = 0x4
	reverse    = 0x10
	notPrimary = 0x100 | 0x800
)

// SAMLines is SAM, and also states the lines, in their order and with their tags.
func SAMLines(path string) (Facts, error) {
	facts, err := SAM(path)
	if err != nil {
		return nil, err
	}
	var d Digest
	err = lines(path, func(l *line) { d.Add(int(d.count), word(l.whole)) })
	facts["lines of SAM"] = d.String()
	return facts, err
}

// A Placement is the primary line of a read.
type Placement struct {
	Name             []byte // valid only during the visit
	Aligned, Reverse bool
	Record           string
	Start            int // where the read's first letter would lie, were it not clipped
	MapQ             int
}

// Placements visits the reads of a SAM file, and states their number.
func Placements(path string, visit func(Placement)) (Facts, error) {
	count, record := 0, ""
	err := lines(path, func(l *line) {
		flag := l.number(1)
		if flag&notPrimary != 0 {
			return
		}
		if !l.is(2, record) {
			record = string(l.text(2))
		}
		clip, _, _ := bytes.Cut(l.text(5), []byte{'S'})
		clipped, _ := strconv.Atoi(string(clip)) // 0 unless the CIGAR starts with a clip
		visit(Placement{l.text(0), flag&unaligned == 0, flag&reverse != 0, record, l.number(3) - 1 - clipped, l.number(4)})
		count++
	})
	return Facts{"reads": strconv.Itoa(count)}, err
}

// AtOrigin reports whether a read named NUMBER:RECORD:START lies there, give or take an indel.
func (p Placement) AtOrigin() bool {
	const slack = 10
	_, origin, _ := bytes.Cut(p.Name, []byte{':'})
	start, sameRecord := bytes.CutPrefix(origin, []byte(p.Record+":"))
	n, err := strconv.Atoi(string(start))
	return p.Aligned && sameRecord && err == nil && max(n-p.Start, p.Start-n) <= slack
}

// GuideSites reads the rows of suffixer find that belong to some guides.
func GuideSites(path string, guides map[string]bool) (Facts, error) {
	var d Digest
	err := lines(path, func(l *line) {
		if guides[string(l.text(3))] {
			d.AddSite(string(l.text(0)), l.number(1), string(l.text(3)), l.number(4))
		}
	})
	return d.Sites(), err
}

// AddSite adds a place of a guide.
func (d *Digest) AddSite(record string, start int, guide string, mismatches int) {
	d.Add(word(fmt.Append(nil, record, " ", guide)), start, mismatches)
}

// Sites states the places that AddSite added.
func (d Digest) Sites() Facts { return Facts{"sites of the checked guides": d.String()} }
