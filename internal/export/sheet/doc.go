// Package sheet streams the rows of a table: CSV, TSV, columns lined up with spaces or
// FHIR Encounters, in any common encoding, plain or gzipped; or an xlsx workbook. It goes
// by the content and not by the file's name. No error quotes a cell.
package sheet
