package lcp_test

import (
	"bytes"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/lcp"
)

type node = lcp.Node[int, byte]

func newTree(t *testing.T, text []byte, sa, shared []int) *lcp.Tree[int, byte] {
	tree, err := lcp.NewTree(t.Context(), text, sa, shared)
	if err != nil {
		t.Fatalf("%.20q: %v", text, err)
	}
	return tree
}

func spell(text []byte, v node) []byte {
	if v.Depth() == 0 {
		return nil
	}
	return text[v.Leaves()[0]:][:v.Depth()]
}

func walk(v node, visit func(node)) {
	visit(v)
	for child := range v.Children() {
		walk(child, visit)
	}
}

func TestTreeMeetsItsDefinition(t *testing.T) {
	for text := range texts() {
		sa, shared := naive.Arrays(text)
		root := newTree(t, text, sa, shared).Root()
		walk(root, func(v node) {
			path := spell(text, v)
			need := func(what string, ok bool) {
				if !ok {
					t.Fatalf("%q, node %q: wrong %s", text, path, what)
				}
			}
			link := v.Link()
			need("link", bytes.Equal(spell(text, link), path[min(1, len(path)):]) && link.IsLeaf() == (v.IsLeaf() && len(path) > 1))
			children := slices.Collect(v.Children())
			if v.IsLeaf() {
				need("leaf", len(children) == 0 && slices.Equal(v.Leaves(), []int{len(text) - len(path)}))
				return
			}
			need("leaves", slices.Equal(v.Leaves(), starts(text, sa, path)))
			need("number of children", len(children) >= 2 || v == root)
			var below []int
			byLetter := map[byte]node{}
			for _, child := range children {
				below = append(below, child.Leaves()...)
				if edge := spell(text, child)[len(path):]; len(edge) > 0 {
					_, twice := byLetter[edge[0]]
					need("edge", !twice)
					byLetter[edge[0]] = child
				}
			}
			need("children", slices.Equal(below, v.Leaves()))
			for _, letter := range []byte("\x00$abcACGTN\xff") {
				want, there := byLetter[letter]
				got, found := v.Child(letter)
				need("child", found == there && (got == want || !found && got == v))
			}
		})
	}
}

func TestFindEqualsScanning(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for text := range texts() {
		sa, shared := naive.Arrays(text)
		tree := newTree(t, text, sa, shared)
		for range 3*len(text) + 3 {
			start := random.IntN(len(text) + 1)
			pattern := bytes.Clone(text[start:][:random.IntN(len(text)-start+1)])
			if at := random.IntN(2*len(pattern) + 1); at <= len(pattern) {
				pattern = slices.Insert(pattern, at, "\x00$abA"[random.IntN(5)])
			}
			if got, want := tree.Find(pattern), starts(text, sa, pattern); !slices.Equal(got, want) {
				t.Fatalf("%q in %q: got %v, want %v", pattern, text, got, want)
			}
		}
	}
}

func TestDeepTreeNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 300_000
	text, sa, shared := make([]byte, n), make([]int, n), make([]int, n)
	for row := range n {
		sa[row], shared[row] = n-1-row, row
	}
	if got := newTree(t, text, sa, shared).Find(text[1:]); !slices.Equal(got, []int{1, 0}) {
		t.Errorf("got %v", got)
	}
}

// Arrays in range but out of order may give wrong answers, but never a panic.
func TestWrongArraysStayInBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for text := range texts() {
		sa, shared := random.Perm(len(text)), make([]int, len(text))
		for row := 1; row < len(sa); row++ {
			shared[row] = random.IntN(len(text) - max(sa[row-1], sa[row]) + 1)
		}
		tree, leaves := newTree(t, text, sa, shared), 0
		walk(tree.Root(), func(v node) {
			tree.Find(spell(text, v.Link()))
			if v.IsLeaf() {
				leaves++
			}
		})
		if leaves != len(text) {
			t.Fatalf("%v %v: %d leaves", sa, shared, leaves)
		}
	}
}
