package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// maxCount is above any length or number of rows, and safe to add and double.
const maxCount = 1e15

// parseNumber reads a decimal number such as 010, 1.5 or 2e6, exactly. pflag
// would take the first for octal and refuse the last.
func parseNumber(s string) (*big.Rat, error) {
	digits, exponent, scaled := strings.Cut(strings.ToLower(strings.TrimPrefix(s, "+")), "e")
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(digits, "-"), ".")
	power, err := strconv.ParseInt(exponent, 10, 8)
	if scaled && errors.Is(err, strconv.ErrRange) || len(s) > 100 {
		return nil, errors.New("out of range")
	}
	if scaled && err != nil || whole+fraction == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return nil, errors.New("not a number")
	}
	if digits[0] == '-' {
		return nil, errors.New("must not be negative")
	}
	n, _ := new(big.Rat).SetString(fmt.Sprintf("%s.%s0e%d", whole, fraction, power))
	return n, nil
}

// parseCount reads a whole number from least to most.
func parseCount(s string, least, most int) (int, error) {
	n, err := parseNumber(s)
	switch {
	case err != nil:
		return 0, err
	case !n.IsInt():
		return 0, errors.New("not a whole number")
	case n.Num().Cmp(big.NewInt(int64(most))) > 0:
		return 0, fmt.Errorf("must be at most %d", most)
	case n.Num().Int64() < int64(least):
		return 0, fmt.Errorf("must be at least %d", least)
	}
	return int(n.Num().Int64()), nil
}

// parseIdentity reads a percentage from 50 to 100, with or without its sign.
func parseIdentity(s string) (float64, error) {
	n, err := parseNumber(strings.TrimSpace(strings.TrimSuffix(s, "%")))
	if err != nil {
		return 0, err
	}
	percent, _ := n.Float64()
	switch {
	case percent > 0 && percent <= 1:
		return 0, fmt.Errorf("is a percentage, from 50 to 100: did you mean %.6g?", 100*percent)
	case percent < 50 || percent > 100:
		return 0, errors.New("must be a percentage from 50 to 100")
	}
	return percent, nil
}

// parseSize reads bytes, with K, M, G or T for powers of 1024, and B or iB
// after that if the user likes.
func parseSize(s string) (int64, error) {
	number, shift := strings.TrimSuffix(strings.ToLower(s), "b"), 0
	for i, unit := range []string{"k", "m", "g", "t"} {
		if before, ok := strings.CutSuffix(strings.TrimSuffix(number, "i"), unit); ok {
			number, shift = before, 10*(i+1)
			break
		}
	}
	n, err := parseNumber(number)
	if err != nil {
		return 0, fmt.Errorf("%w; a size is like 500M or 8G", err)
	}
	bytes := new(big.Int).Lsh(n.Num(), uint(shift))
	bytes.Quo(bytes, n.Denom())
	switch {
	case bytes.Cmp(big.NewInt(1<<50)) > 0:
		return 0, errors.New("must be at most 1024T")
	case bytes.Int64() < 1<<20:
		return 0, errors.New("must be at least 1M; a size without a unit is in bytes")
	}
	return bytes.Int64(), nil
}

// A parsedValue is a flag's value that parse checks and stores.
type parsedValue[T any] struct {
	value *T
	kind  string // what the help calls it
	text  string // as given, or the default; "" hides the default in the help
	parse func(string) (T, error)
}

func (v *parsedValue[T]) Set(s string) error {
	value, err := v.parse(s)
	if err != nil {
		return err
	}
	*v.value, v.text = value, s
	return nil
}

func (v *parsedValue[T]) String() string { return v.text }

func (v *parsedValue[T]) Type() string { return v.kind }

// parseChoice returns the place of s among names, in any case.
func parseChoice(s string, names []string) (int, error) {
	i := slices.Index(names, strings.ToLower(s))
	if i < 0 {
		return 0, fmt.Errorf("must be %s", listOr(names))
	}
	return i, nil
}
