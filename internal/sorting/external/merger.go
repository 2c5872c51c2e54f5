package external

import (
	"bytes"
	"encoding/binary"
	"math"
)

// A merger yields the tuples of sorted runs in order, equal ones by run. It is
// a tree of losers (Knuth, TAOCP 5.4.1): log k comparisons for each tuple.
type merger struct {
	runs    []reader
	heads   []tuple // nil once a run has ended
	tree    []entry // tree[0] is the winner; run i is leaf len(runs)+i
	keySize int
	mask    uint64 // the part of a tuple's first word that is key
}

// An entry stands for the head of a run.
type entry struct {
	prefix uint64 // of its key
	run    int
}

func newMerger(disk *scratch, space []byte, runs []stream, keySize int) *merger {
	k := len(runs)
	m := &merger{
		runs: make([]reader, k), heads: make([]tuple, k), tree: make([]entry, k),
		keySize: keySize, mask: ^uint64(0) << (64 - 8*min(keySize, 8)),
	}
	for i, run := range runs {
		m.runs[i] = disk.readerIn(disk.blockIn(space, i), run, consume)
	}
	m.tree[0] = m.play(1)
	return m
}

// play fills the tree under node, and returns the winner there.
func (m *merger) play(node int) entry {
	if node >= len(m.runs) {
		return m.load(node - len(m.runs))
	}
	winner, loser := m.play(2*node), m.play(2*node+1)
	if m.before(loser.run, winner.run) {
		winner, loser = loser, winner
	}
	m.tree[node] = loser
	return winner
}

func (m *merger) load(run int) entry {
	if !m.runs[run].more() {
		m.heads[run] = nil
		return entry{math.MaxUint64, run}
	}
	head := m.runs[run].next()
	m.heads[run] = head
	return entry{binary.BigEndian.Uint64(head) & m.mask, run}
}

func (m *merger) before(a, b int) bool {
	x, y := m.heads[a], m.heads[b]
	if x == nil || y == nil {
		return x != nil
	}
	order := bytes.Compare(x[:m.keySize], y[:m.keySize])
	return order < 0 || order == 0 && a < b
}

// head returns the least tuple, which is valid until pop, or nil at the end.
func (m *merger) head() tuple { return m.heads[m.tree[0].run] }

func (m *merger) pop() {
	tree := m.tree
	winner := m.load(tree[0].run)
	for node := (len(tree) + winner.run) / 2; node > 0; node /= 2 {
		other := tree[node]
		// A mask, not a branch: who wins cannot be predicted.
		var swap int
		if other.prefix < winner.prefix {
			swap = -1
		}
		if other.prefix == winner.prefix && m.before(other.run, winner.run) {
			swap = -1
		}
		prefixes, runs := (other.prefix^winner.prefix)&uint64(swap), (other.run^winner.run)&swap
		tree[node] = entry{other.prefix ^ prefixes, other.run ^ runs}
		winner = entry{winner.prefix ^ prefixes, winner.run ^ runs}
	}
	tree[0] = winner
}
