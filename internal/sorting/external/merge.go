package external

// A sampleShape describes a suffix at 1 or 2 mod 3: its first two letters, and
// the rank of the next sample that it reaches together with one at 0 mod 3.
type sampleShape struct {
	size                     layout
	first, second, rank, pos field
}

// A restShape describes a suffix at 0 mod 3. first and rank1 are its sort key.
type restShape struct {
	size                             layout
	first, rank1, second, rank2, pos field
}

func (j *job) shapes(letter int) (s sampleShape, r restShape) {
	w := j.width
	s.first, s.second, s.rank, s.pos = s.size.add(letter), s.size.add(letter), s.size.add(w), s.size.add(w)
	r.first, r.rank1 = r.size.add(letter), r.size.add(w)
	r.second, r.rank2, r.pos = r.size.add(letter), r.size.add(w), r.size.add(w)
	return s, r
}

// merge is the last step of DC3: it orders the sample by its ranks and the rest
// by a letter and a rank, and merges the two.
func (j *job) merge(l level, ones, twos stream) suffixArray {
	s, r := j.shapes(l.letterBytes())
	samples, rest := j.describe(l, ones, twos)

	var shape layout
	sa := suffixArray{pos: shape.add(j.width), letter: shape.add(l.letterBytes())}
	out := j.disk.create(int(shape))
	emit := func(pos, letter int) {
		t := out.add()
		sa.pos.put(t, pos)
		sa.letter.put(t, letter)
	}
	for range ones.count + twos.count {
		sample := samples.next()
		if s.first.get(sample) == 0 {
			continue
		}
		for t := rest.head(); t != nil && r.before(t, &s, sample); t = rest.head() {
			emit(r.pos.get(t), r.first.get(t))
			rest.pop()
		}
		emit(s.pos.get(sample), s.first.get(sample))
	}
	for t := rest.head(); t != nil; t = rest.head() {
		emit(r.pos.get(t), r.first.get(t))
		rest.pop()
	}
	sa.stream = out.close()
	return sa
}

// describe scans letters and ranks together, and orders the tuples they make.
func (j *job) describe(l level, ones, twos stream) (*permuter, *merger) {
	s, r := j.shapes(l.letterBytes())
	samples := j.newPermuter(ones.count+twos.count, int(s.size))
	rest := j.newSorter(int(r.size), l.letterBytes()+j.width)
	addSample := func(place, first, second, rank, pos int) {
		t := samples.add(place)
		s.first.put(t, first)
		s.second.put(t, second)
		s.rank.put(t, rank)
		s.pos.put(t, pos)
	}

	letter, done := l.letters()
	defer done()
	value, in1, in2 := single(j.width), j.disk.open(ones, consume), j.disk.open(twos, consume)
	defer in1.close()
	defer in2.close()
	a, rank1 := letter(), value.get(in1.next())
	for p := 0; in2.more(); p += 3 {
		b, c, d := letter(), letter(), letter()
		rank2, rank4 := value.get(in2.next()), 0
		if in1.more() {
			rank4 = value.get(in1.next())
		}
		if a != 0 {
			t := rest.add()
			r.first.put(t, a)
			r.rank1.put(t, rank1)
			r.second.put(t, b)
			r.rank2.put(t, rank2)
			r.pos.put(t, p)
		}
		addSample(rank1-1, b, c, rank2, p+1)
		addSample(rank2-1, c, d, rank4, p+2)
		a, rank1 = d, rank4
	}
	samples.finish()
	return samples, rest.finish()
}

// before reports whether the suffix t, at 0 mod 3, is less than a sample's.
func (r *restShape) before(t tuple, s *sampleShape, sample tuple) bool {
	if a, b := r.first.get(t), s.first.get(sample); a != b {
		return a < b
	}
	pos := s.pos.get(sample)
	if pos%3 == 1 {
		return r.rank1.get(t) < s.rank.get(sample)
	}
	switch a, b := r.second.get(t), s.second.get(sample); {
	case a != b:
		return a < b
	case a == 0:
		return r.pos.get(t) < pos
	default:
		return r.rank2.get(t) < s.rank.get(sample)
	}
}
