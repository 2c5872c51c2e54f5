package external

// A permuter orders tuples whose places, 0 to count-1, are already known, and
// so compares nothing: each goes to the bucket of its range of places, and a
// bucket is read straight into place. All tuples are added before any is taken.
type permuter struct {
	job     *job
	size    int   // of a tuple
	span    int   // places in a bucket
	offset  field // a tuple's place in its bucket, stored before it
	skip    int   // bytes of offset
	buckets []writer

	waiting []stream
	placed  []byte
	at, end int
}

func (j *job) newPermuter(count, size int) *permuter {
	space := j.permuterSpace()
	span := min((len(space)-slack)/size, count)
	skip := bytesFor(span - 1)
	p := &permuter{job: j, size: size, span: span, offset: single(skip), skip: skip, placed: space}
	p.buckets = make([]writer, (count+span-1)/span)
	for i := range p.buckets {
		p.buckets[i] = j.disk.writerIn(j.disk.blockIn(space, i), skip+size)
	}
	return p
}

// add returns the tuple for a place, for the caller to fill.
func (p *permuter) add(place int) tuple {
	t := p.buckets[place/p.span].add()
	p.offset.put(t, place%p.span)
	return t[p.skip:]
}

// finish ends the adding.
func (p *permuter) finish() {
	p.waiting = make([]stream, len(p.buckets))
	for i := range p.buckets {
		p.waiting[i] = p.buckets[i].finish()
	}
}

// next returns the tuple of the next place. It is valid until the next call.
func (p *permuter) next() tuple {
	if p.at == p.end {
		p.load()
	}
	p.at += p.size
	return p.placed[p.at-p.size:]
}

func (p *permuter) load() {
	bucket := p.waiting[0]
	p.waiting = p.waiting[1:]
	in := p.job.disk.open(bucket, consume)
	defer in.close()
	for range bucket.count {
		t := in.next()
		copy(p.placed[p.offset.get(t)*p.size:], t[p.skip:p.skip+p.size])
	}
	p.at, p.end = 0, bucket.count*p.size
	p.job.advance(bucket.count)
}
