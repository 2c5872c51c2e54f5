package suffix_test

import (
	"context"
	"fmt"
	"log"

	"github.com/suffixer/suffixer/suffix"
)

func ExampleSort() {
	text := []byte("banana")
	sa, err := suffix.Sort[int32](context.Background(), text, suffix.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range sa {
		fmt.Printf("%d %s\n", p, text[p:])
	}
	// Output:
	// 5 a
	// 3 ana
	// 1 anana
	// 0 banana
	// 4 na
	// 2 nana
}

// Letters may be integers of any range: tokens, code points or hashes of lines.
func ExampleSort_integers() {
	text := []int64{1 << 60, -7, 1 << 60, -7, 0}
	fmt.Println(suffix.Sort[int64](context.Background(), text, suffix.Options{Algorithm: suffix.DC3}))
	// Output: [3 1 4 2 0] <nil>
}

func ExampleSortWithLCP() {
	sa, lcp, err := suffix.SortWithLCP[int32](context.Background(), []byte("mississippi"), suffix.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sa)
	fmt.Println(lcp)
	// Output:
	// [10 7 4 1 0 9 8 6 3 5 2]
	// [0 1 1 4 0 0 1 0 2 1 3]
}

func ExampleInverse() {
	fmt.Println(suffix.Inverse(context.Background(), []int32{5, 3, 1, 0, 4, 2}))
	// Output: [3 2 5 1 4 0] <nil>
}

func ExampleCheck() {
	ctx, text := context.Background(), []byte("banana")
	fmt.Println(suffix.Check(ctx, text, []int32{5, 3, 1, 0, 4, 2}))
	fmt.Println(suffix.Check(ctx, text, []int32{5, 3, 0, 1, 4, 2}))
	// Output:
	// <nil>
	// rows 2 and 3 of the suffix array are out of order
}

func ExampleBWT() {
	bwt, primary, err := suffix.BWT(context.Background(), []byte("banana"), []int32{5, 3, 1, 0, 4, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s$%s\n", bwt[:primary], bwt[primary:])
	// Output: annb$aa
}

func ExampleInverseBWT() {
	text, err := suffix.InverseBWT(context.Background(), []byte("annbaa"), 4)
	fmt.Println(string(text), err)
	// Output: banana <nil>
}
