// Package relay forwards to package run, until its last caller has moved there.
package relay

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
)

type Worker[T any] = run.Worker[T]
type Output[T any] = run.Output[T]

func Run[T any](ctx context.Context, workers []Worker[T], size int, consume func([]T) error) error {
	return run.Stream(ctx, workers, size, consume)
}
