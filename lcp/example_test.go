package lcp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/lcp"
	"github.com/suffixer/suffixer/suffix"
)

func ExampleKasai() {
	fmt.Println(lcp.Kasai(context.Background(), []byte("banana"), []int32{5, 3, 1, 0, 4, 2}))
	// Output: [0 1 3 0 0 2] <nil>
}

func ExampleNewExtensions() {
	ctx := context.Background()
	sa, shared, err := suffix.SortWithLCP[int32](ctx, []byte("mississippi"), suffix.Options{})
	if err != nil {
		log.Fatal(err)
	}
	extensions, err := lcp.NewExtensions(ctx, sa, shared)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(extensions.Length(1, 4), extensions.Length(2, 6))
	// Output: 4 1
}

func ExampleIntervals() {
	text := []byte("banana")
	sa, shared, err := suffix.SortWithLCP[int](context.Background(), text, suffix.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for repeat := range lcp.Intervals(shared) {
		starts := sa[repeat.Start:repeat.End]
		fmt.Printf("%s at %v\n", text[starts[0]:][:repeat.Length], starts)
	}
	// Output:
	// ana at [3 1]
	// a at [5 3 1]
	// na at [4 2]
}

func ExampleNewTree() {
	ctx, text := context.Background(), []byte("mississippi")
	sa, shared, err := suffix.SortWithLCP[int32](ctx, text, suffix.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := lcp.NewTree(ctx, text, sa, shared)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Find([]byte("ssi")))

	i, _ := tree.Root().Child('i')
	for node := range i.Children() {
		if node.IsLeaf() {
			continue
		}
		for ; node != tree.Root(); node = node.Link() {
			fmt.Printf("%s at %v\n", text[node.Leaves()[0]:][:node.Depth()], node.Leaves())
		}
	}
	// Output:
	// [5 2]
	// issi at [4 1]
	// ssi at [5 2]
	// si at [6 3]
	// i at [10 7 4 1]
}
