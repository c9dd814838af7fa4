// Package sheet streams the rows of a table: CSV or TSV in any common encoding,
// plain or gzipped, or an xlsx workbook. It goes by the content and not by the
// file's name. No error quotes a cell.
package sheet
