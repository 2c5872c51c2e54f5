package parallel

import "context"

// Stopped reports whether ctx is done, but asks only at every 65,536th step, so
// that the tightest loop can afford it.
func Stopped(ctx context.Context, step int) bool { return step&(1<<16-1) == 0 && ctx.Err() != nil }
