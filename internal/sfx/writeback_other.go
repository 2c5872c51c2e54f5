//go:build !linux

package sfx

import "os"

func startWriteBack(*os.File) {}
