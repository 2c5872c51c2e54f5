package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/match"
)

// A patternList holds the patterns of find, and what its rows call them.
type patternList struct{ names, letters []string }

// readPatterns takes the arguments first, and then the file, if there is one.
func (env *environment) readPatterns(ctx context.Context, a alphabet.Alphabet, args []string, path string) (patternList, error) {
	var list patternList
	for _, pattern := range args {
		if pattern == "" {
			return list, usagef("a PATTERN is empty")
		}
		if err := match.CheckPattern(a, pattern); err != nil {
			if _, missing := os.Stat(pattern); missing == nil {
				return list, usagef("%s is a file, not a pattern: give a list of patterns with -f", pattern)
			}
			return list, usagef("pattern %s: %w", seqio.Quote(pattern), err)
		}
		list.names, list.letters = append(list.names, pattern), append(list.letters, pattern)
	}
	if path == "" {
		return list, nil
	}
	file, err := seqio.Open(ctx, path, seqio.Options{Threads: env.options.Threads, Warn: env.options.Warn})
	if err != nil {
		return list, err
	}
	err = list.read(file, a, run.Budget{})
	return list, errors.Join(err, file.Close())
}

func (l *patternList) read(file *seqio.File, a alphabet.Alphabet, memory run.Budget) error {
	const checkEvery = 4 << 20
	before, unchecked, warned := len(l.names), 0, false
	isPattern := func(s string) bool { return match.CheckPattern(a, s) == nil }
	err := seqio.ReadList(file, a, isPattern, func(name, letters []byte) (err error) {
		if unchecked += len(name) + len(letters); unchecked >= checkEvery {
			err, unchecked = seqio.Require(memory, int64(unchecked)), 0
		}
		if err == nil {
			l.names, err = seqio.Grow(l.names, 1, memory)
		}
		if err == nil {
			l.letters, err = seqio.Grow(l.letters, 1, memory)
		}
		if err != nil {
			return err
		}
		pattern := string(letters)
		if err := match.CheckPattern(a, pattern); err != nil {
			return fmt.Errorf("pattern %s: %w", seqio.Quote(name), err)
		}
		if pattern == "" && !warned {
			warned = true
			file.Warnf(0, "pattern %s has no letters: such patterns have no place", seqio.Quote(name))
		}
		label := pattern
		if string(name) != pattern {
			label = string(name)
		}
		l.names, l.letters = append(l.names, label), append(l.letters, pattern)
		return nil
	})
	if err == nil && len(l.names) == before {
		file.Warnf(0, "the list of patterns is empty")
	}
	return err
}
