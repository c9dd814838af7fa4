// Package base is the family of general mechanisms: parallel jobs, safe writing and
// root finding. It imports nothing else of the project.
package base
