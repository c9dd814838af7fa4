// Package base is the family of general mechanisms: operations on lists, parallel jobs,
// safe writing and root finding. It imports nothing else of the project.
package base
