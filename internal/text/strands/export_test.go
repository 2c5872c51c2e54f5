package strands

const ChunkSize, ShortestFilter, LongestFilter = chunkSize, shortestFilter, longestFilter
