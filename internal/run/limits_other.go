//go:build !linux && !darwin && !windows

package run

func readSystemLimits() []limit { return nil }
