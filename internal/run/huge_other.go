//go:build !linux

package run

func adviseHuge([]byte) {}
