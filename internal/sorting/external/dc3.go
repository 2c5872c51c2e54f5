package external

import "bytes"

// The steps are those of DC3. The sample is the positions 1 and 2 mod 3, and a
// sample's slot is its place when all of the first kind come before the second.
// A name is one more than the number of samples with a smaller key, so a unique
// name is already a rank, and the recursion need only see the others.

// A suffixArray is a stream of positions, each with the letter that is there.
type suffixArray struct {
	stream
	pos, letter field
}

// sort returns the suffix array of a level, without its barriers.
func (j *job) sort(l level) suffixArray {
	names, unsettled := j.split(j.name(l), sampleSize(l.length()))
	j.advance((names.count - unsettled.count) * (1 + tuplesPerLetter))
	var settled *permuter
	if unsettled.count > 0 {
		settled = j.rank(j.sort(nameLevel{j.disk, unsettled}))
	}
	ones, twos := j.join(names, settled)
	return j.merge(l, ones, twos)
}

// A label is a name, doubled, plus one if other samples have it too.
type label int

func (l label) name() int    { return int(l >> 1) }
func (l label) shared() bool { return l&1 != 0 }

// unsettledAfter reports whether the recursion needs this sample. It needs one
// unique name after shared ones, to end their comparisons.
func (l label) unsettledAfter(previous label) bool { return l.shared() || previous.shared() }

// name sorts the sample by its keys, and returns its labels by slot. A key that
// meets a barrier is unique; equal ones go by position.
func (j *job) name(l level) *permuter {
	keySize, count := l.keyBytes(), sampleSize(l.length())
	shape := layout(keySize)
	pos := shape.add(j.width)
	keys := j.newSorter(int(shape), keySize)
	l.keys(pos, keys.add)
	sorted := keys.finish()

	labels, value := j.newPermuter(count, j.width), single(j.width)
	key := make(tuple, keySize+slack)
	name, sameAsLast := 0, false
	for i := range count {
		p := pos.get(sorted.head())
		if !sameAsLast {
			name = i + 1
			copy(key, sorted.head()[:keySize])
		}
		sorted.pop()
		sameAsNext := i+1 < count && bytes.Equal(key[:keySize], sorted.head()[:keySize]) && !l.cut(key)
		mark := 2 * name
		if sameAsLast || sameAsNext {
			mark++
		}
		value.put(labels.add(p/3+(p%3-1)*(count/2)), mark)
		sameAsLast = sameAsNext
	}
	labels.finish()
	return labels
}

// split writes out all labels, and the names that the recursion must sort.
func (j *job) split(labels *permuter, count int) (all, unsettled stream) {
	value := single(j.width)
	allOut, unsettledOut := j.disk.create(j.width), j.disk.create(j.width)
	var previous label
	for range count {
		l := label(value.get(labels.next()))
		value.put(allOut.add(), int(l))
		if l.unsettledAfter(previous) {
			value.put(unsettledOut.add(), l.name())
		}
		previous = l
	}
	return allOut.close(), unsettledOut.close()
}

// rank turns the recursion's result into ranks among the whole sample, in the
// order of its input: the samples of one name take the ranks from that name on.
func (j *job) rank(sa suffixArray) *permuter {
	ranks, value := j.newPermuter(sa.count, j.width), single(j.width)
	in := j.disk.open(sa.stream, consume)
	defer in.close()
	rank := 0
	for range sa.count {
		t := in.next()
		rank = max(rank+1, sa.letter.get(t))
		value.put(ranks.add(sa.pos.get(t)), rank)
	}
	ranks.finish()
	return ranks
}

// join undoes split. It returns the ranks of positions 1 and of 2 mod 3.
func (j *job) join(labels stream, settled *permuter) (ones, twos stream) {
	value := single(j.width)
	in := j.disk.open(labels, consume)
	defer in.close()
	var previous label
	half := func() stream {
		out := j.disk.create(j.width)
		for range labels.count / 2 {
			l := label(value.get(in.next()))
			rank := l.name()
			if l.unsettledAfter(previous) {
				rank = value.get(settled.next())
			}
			value.put(out.add(), rank)
			previous = l
		}
		return out.close()
	}
	return half(), half()
}
