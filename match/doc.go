// Package match searches a genome: for patterns ([Find], [Count]), for reads
// ([AlignReads], [AlignPairs], or [Align] from files to SAM), for what it shares
// with another genome ([MEMs], or with gaps [Compare], [Differences], [Unaligned]
// and [Summarize]), and by the classic searches of a suffix array ([Searcher]).
//
// Every answer is complete, but for those that take CompareOptions: they start
// from exact seeds, and may miss a weak alignment. Threads, memory and progress
// are those that the genome was opened with, and change no answer.
//
// A function that returns an iterator does its work each time that iterator is
// read. A failure, a cancelled context or a closed genome ends it with an error.
package match
