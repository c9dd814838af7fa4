// Package usage reads the CPU time and memory that a process has used.
package usage
