// Package phrase words wards, counts and chances alike in every command.
package phrase
