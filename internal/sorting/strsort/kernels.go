package strsort

// The innermost loops. Where the processor allows, each is replaced at start-up
// by a twin in assembly that gives the same results.
var (
	countDigits = countDigitsGo
	sumCounts   = sumCountsGo
	distribute  = distributeGo
	sortSmall   = insertion
	distinct    = distinctGo
	pivotKeys   = pivotKeysGo
)
