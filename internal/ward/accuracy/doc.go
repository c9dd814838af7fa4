// Package accuracy measures how far a midnight law is from the exact one, and grades it.
package accuracy
