// Package stays finds what is not as it seems in an export's stays: rows that are
// parts of one stay, and dates and times that cannot be true.
//
// It works on times alone, and knows nothing of files, columns or messages. Each
// test compares the stays with what chance would give, so that it is quiet on a
// clean export of any size.
package stays
