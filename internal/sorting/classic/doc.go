// Package classic holds the textbook algorithms on whole arrays of integers,
// each written as its paper has it: DC3, prefix doubling in two forms, Kasai's
// LCP array, and range minimum queries. The tuned sorters call them on their
// samples, and Options.Algorithm selects a sorter for a whole text.
package classic
