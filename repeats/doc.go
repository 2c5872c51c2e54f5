// Package repeats finds what a genome holds more than once: maximal pairs,
// families of copies, tandem runs, masks, mappability, and the sequence that
// several genomes share.
//
// Every answer is exact, and the same for any threads, memory and algorithm.
// These, and which records are circles, are chosen when the genome is opened.
// No result covers a barrier.
//
// Each question returns an iterator, and does its work each time that iterator is
// read. A failure, a cancelled context or a closed genome ends it with an error.
package repeats
