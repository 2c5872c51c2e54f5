// Package clib calls the suffix sorters that are written in C. It loads their
// shared libraries at run time, so building it takes neither their code nor
// their headers. Without cgo, or outside Linux, every call returns an error.
package clib
