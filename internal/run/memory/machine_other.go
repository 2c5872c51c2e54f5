//go:build !linux && !darwin && !windows

package memory

func machineBounds() bounds { return bounds{free: unlimited, hard: unlimited} }
