package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

// limitFlags are those by which repeats and families bound their answer.
type limitFlags struct {
	minLength, top, maxRows int
}

func (f *limitFlags) addTo(cmd *cobra.Command, results string) {
	minLengthFlag(cmd, &f.minLength)
	countFlag(cmd, &f.top, "top", "", 1, maxCount, "only the N longest "+results+", longest first; without --identity, -l is then 1 by default")
	f.maxRows = 50_000_000
	countFlag(cmd, &f.maxRows, "max-rows", "", 1, maxCount, "refuse to print more rows than this")
}

// leastLength is -l, or 0 for the library's default, which depends on --top.
func (f *limitFlags) leastLength(cmd *cobra.Command) int {
	if !cmd.Flags().Changed("min-length") {
		return 0
	}
	return f.minLength
}

// explainRefusal puts a refusal in terms of flags, and passes other errors on.
func explainRefusal(err error, rows, otherwise string) error {
	if many, ok := errors.AsType[*repeats.TooManyError](err); ok {
		if many.Rows == 0 {
			return fmt.Errorf("-l is too short for so many mismatches: far more %s than --max-rows %d would have to be tested or printed; -l %d would do, %s",
				rows, many.MaxRows, many.MinLength, otherwise)
		}
		return fmt.Errorf("%d %s are more than --max-rows %d: -l %d is the smallest that fits; %s",
			many.Rows, rows, many.MaxRows, many.MinLength, otherwise)
	}
	return err
}
