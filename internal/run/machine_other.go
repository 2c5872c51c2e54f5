//go:build !linux && !darwin && !windows

package run

func machineBounds() bounds { return bounds{free: unlimited, hard: unlimited} }
