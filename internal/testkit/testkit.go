// Package testkit holds what the tests of many packages share.
package testkit

import (
	"iter"
	"testing"
)

// Must ends the test if err is not nil.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Collect returns all results of a question, and ends the test at an error.
func Collect[T any](t testing.TB, results iter.Seq2[T, error]) (all []T) {
	t.Helper()
	for result, err := range results {
		Must(t, err)
		all = append(all, result)
	}
	return all
}

// Failure returns the error that ends a question's results, or nil.
func Failure[T any](results iter.Seq2[T, error]) error {
	for _, err := range results {
		if err != nil {
			return err
		}
	}
	return nil
}
