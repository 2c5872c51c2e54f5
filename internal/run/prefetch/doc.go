// Package prefetch asks for memory ahead of its use, which Go has no word for.
// A hint changes no result, and any address is harmless.
package prefetch
