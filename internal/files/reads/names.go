package reads

import (
	"bytes"

	"github.com/suffixer/suffixer/internal/files/seqio"
)

// settleNames gives both mates one name, and mends those that SAM forbids.
func (r *Reader) settleNames(reads []Read) {
	paired := r.Paired()
	for i := 0; i < len(reads); i++ {
		read := &reads[i]
		if paired {
			i++
			r.nameByMate(read, &reads[i])
		}
		if r.MendName != nil {
			r.mendName(read)
		}
		reads[i].Name = read.Name
	}
}

func (r *Reader) nameByMate(first, second *Read) {
	name, agree := pairName(first.Name, second.Name)
	if !agree && !r.warned.step {
		r.warned.step = true
		r.inputOf(1).Warnf(second.Origin, "read %s is paired with %s, so the mates may be out of step: mates whose names differ both take the first's",
			seqio.Quote(second.Name), seqio.Quote(first.Name))
	}
	first.Name = name
}

func (r *Reader) mendName(read *Read) {
	mended := r.MendName(read.Name)
	if mended == nil {
		return
	}
	if !r.warned.name {
		r.warned.name = true
		r.inputOf(0).Warnf(read.Origin, "SAM forbids the read name %s: such names are cut to 254 characters, with _ for each that it forbids", seqio.Quote(read.Name))
	}
	read.Name = mended
}

// pairName returns the first name without its mate number, and reports whether
// the second is then the same. The read archives mark mates with .1 and .2, but
// also number their reads that way, so there the two names must differ.
func pairName(first, second []byte) (name []byte, agree bool) {
	if n := len(first) - 2; n > 0 && len(second) == n+2 && string(first[n:]) == ".1" && string(second[n:]) == ".2" {
		if bytes.Equal(first[:n], second[:n]) {
			return first[:n], true
		}
	}
	name = withoutMateNumber(first)
	return name, bytes.Equal(name, withoutMateNumber(second))
}

func withoutMateNumber(name []byte) []byte {
	if n := len(name); n > 2 && name[n-2] == '/' && (name[n-1] == '1' || name[n-1] == '2') {
		return name[:n-2]
	}
	return name
}

// lookInterleaved reports whether the first reads, two by two, have the names of
// mates. One pair is not enough to tell SRR1.1 and SRR1.2 from mates.
func lookInterleaved(reads []Read) bool {
	const enough = 8
	reads = reads[:min(len(reads), enough)&^1]
	for i := 0; i < len(reads); i += 2 {
		if _, agree := pairName(reads[i].Name, reads[i+1].Name); !agree {
			return false
		}
	}
	return len(reads) > 2 || len(reads) == 2 && !bytes.HasSuffix(reads[1].Name, []byte(".2"))
}
