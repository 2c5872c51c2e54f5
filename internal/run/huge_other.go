//go:build !linux

package run

func adviseHuge([]byte) {}

func populate([]byte) {}
