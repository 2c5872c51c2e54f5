// Package match searches a genome: for patterns ([Find], [Count]), for reads
// ([AlignReads], [AlignPairs], or [Align] from files to SAM), for what it shares
// with another genome ([MEMs]), and by the classic searches
// of a suffix array ([Searcher]).
//
// Every answer is complete and exact. Threads, memory and progress are those
// that the genome was opened with.
package match
