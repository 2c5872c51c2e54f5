// Package repeats finds what a genome holds more than once: maximal pairs and
// duplications, exact and consensus families, tandem runs and arrays, masks,
// mappability, and the sequence that several genomes share.
//
// Every answer is the same for any threads, memory and algorithm. These, and which
// records are circles, are chosen when the genome is opened. An answer is complete
// and covers no barrier, unless its options have a MinIdentity: such a search starts
// from exact seeds, so it may miss a weak result, and counts a barrier as a mismatch.
//
// Each question returns an iterator, and does its work each time that iterator is
// read. A failure, a cancelled context or a closed genome ends it with an error.
package repeats
