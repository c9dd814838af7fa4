// Package stamp reads dates and times of day as hospital systems and
// spreadsheets write them.
//
// One cell cannot say whether 01/03/2023 is in March or in January, so [Parser.Parse]
// leaves that open, and [Stamp.Time] settles it once the whole file has been
// seen. Nothing here depends on the machine's time zone.
package stamp
