//go:build !linux

package outfile

// StartWriteBack does nothing on this system.
func (f *File) StartWriteBack() {}
