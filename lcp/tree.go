package lcp

import (
	"iter"
	"slices"
	"sort"

	"github.com/suffixer/suffixer/suffix"
)

// A Tree is a suffix tree. Every suffix has a leaf, and every inner node but the
// root has two children or more. With no sentinel in the text, a suffix that
// others extend hangs from its parent by an edge without letters. A Tree is made
// by NewTree, and is safe to use from many goroutines.
type Tree[P suffix.Position, L suffix.Letter] struct {
	text     []L
	sa, rank []P

	// An inner node's id is its index here, in post-order. A leaf's is ^row.
	inner []inner[P]
	// The edges of inner node i are firstEdge[i] to firstEdge[i+1].
	firstEdge []int
	children  []P
	// letters has the first letter of each edge. An edge without one repeats
	// the next edge's, so a search takes the last edge that fits.
	letters []L
}

type inner[P suffix.Position] struct{ start, end, depth, link P }

// A Node stands for the letters on the path to it from the root. Nodes come from
// a Tree, and can be compared with == and used as map keys.
type Node[P suffix.Position, L suffix.Letter] struct {
	tree *Tree[P, L]
	id   P
}

// Root returns the node of no letters, in O(1) time.
func (t *Tree[P, L]) Root() Node[P, L] { return Node[P, L]{t, P(len(t.inner) - 1)} }

// Find returns the positions at which pattern stands in the text, as Node.Leaves
// does. A pattern of m letters takes at most m steps of Node.Child, whatever the
// length of the text: O(m) time for bytes.
func (t *Tree[P, L]) Find(pattern []L) []P {
	// Only the first letter of each edge is read on the way down. If the pattern
	// stands anywhere, it is under this node, and one comparison tells.
	node := t.Root()
	for depth := 0; depth < len(pattern); depth = node.Depth() {
		child, found := node.Child(pattern[depth])
		if !found {
			return nil
		}
		node = child
	}
	leaves := node.Leaves()
	if len(leaves) == 0 || !slices.Equal(t.text[leaves[0]:][:len(pattern)], pattern) {
		return nil
	}
	return leaves
}

// IsLeaf reports whether v is the node of one whole suffix, in O(1) time.
func (v Node[P, L]) IsLeaf() bool { return v.id < 0 }

// Depth returns the number of v's letters, its string depth, in O(1) time.
func (v Node[P, L]) Depth() int {
	if v.IsLeaf() {
		return len(v.tree.sa) - int(v.tree.sa[^v.id])
	}
	return int(v.tree.inner[v.id].depth)
}

// Leaves returns the positions of the suffixes under v, in suffix order, in O(1)
// time. The slice is part of the suffix array and must not be changed.
func (v Node[P, L]) Leaves() []P {
	start, end := v.tree.rows(v.id)
	return v.tree.sa[start:end:end]
}

// Children yields the children of v in order of their edges, in O(1) time each.
func (v Node[P, L]) Children() iter.Seq[Node[P, L]] {
	return func(yield func(Node[P, L]) bool) {
		start, end := v.tree.edges(v.id)
		for _, child := range v.tree.children[start:end] {
			if !yield(Node[P, L]{v.tree, child}) {
				return
			}
		}
	}
}

// Child returns the child whose edge starts with letter, or else v and false.
// Among k children it takes O(log k) time.
func (v Node[P, L]) Child(letter L) (child Node[P, L], found bool) {
	start, end := v.tree.edges(v.id)
	letters := v.tree.letters[start:end]
	last := sort.Search(len(letters), func(i int) bool { return letters[i] > letter }) - 1
	if last < 0 || letters[last] != letter {
		return v, false
	}
	return Node[P, L]{v.tree, v.tree.children[start+last]}, true
}

// Link follows the suffix link, to the node of v's letters without the first, in
// O(1) time. A leaf leads to a leaf, but the last letter's to the root, which
// leads to itself.
func (v Node[P, L]) Link() Node[P, L] {
	t := v.tree
	switch {
	case !v.IsLeaf():
		return Node[P, L]{t, t.inner[v.id].link}
	case v.Depth() == 1:
		return t.Root()
	}
	return Node[P, L]{t, ^t.rank[t.sa[^v.id]+1]}
}

func (t *Tree[P, L]) rows(id P) (start, end P) {
	if id < 0 {
		return ^id, ^id + 1
	}
	return t.inner[id].start, t.inner[id].end
}

func (t *Tree[P, L]) edges(id P) (start, end int) {
	if id < 0 {
		return 0, 0
	}
	return t.firstEdge[id], t.firstEdge[id+1]
}
