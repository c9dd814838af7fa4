// Package sweep computes every ward of a grid by several methods, in one run or
// in shards on a cluster, and merges the results into one table.
//
// The only thing that shards share is a folder, and they take no locks in it, so
// it may be on a network file system. That works because a cell's result depends
// on the grid and the cell alone, and is saved whole under a name of its own:
// two processes that compute the same cell write the same file.
package sweep
