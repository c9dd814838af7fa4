package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// styles are a workbook's formats of numbers.
type styles struct {
	Custom []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	OfCells []struct {
		ID int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// builtInTimes are the formats of times and durations that ECMA-376 numbers itself.
var builtInTimes = map[int]string{18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mmss.0"}

// literal is the part of a format that stands for no digit: text, a colour, a locale or padding.
var literal = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]`)

// shower spells a stored number as its cell shows it.
type shower func(x float64, stored string) string

// showers has one for each style, or nil where the stored number says as much or more:
// a date keeps its time, and a decimal its digits.
func (s styles) showers() (all []shower) {
	byID := map[int]shower{}
	for id, code := range builtInTimes {
		byID[id] = showerOf(code)
	}
	for _, format := range s.Custom {
		byID[format.ID] = showerOf(format.Code)
	}
	for _, style := range s.OfCells {
		all = append(all, byID[style.ID])
	}
	return all
}

func showerOf(code string) shower {
	digits, _, _ := strings.Cut(literal.ReplaceAllString(strings.ToLower(code), ""), ";")
	switch {
	case strings.Contains(digits, "y"):
		return nil
	case strings.ContainsAny(digits, "hs") || strings.Contains(digits, "[m"):
		return asDuration
	case strings.Contains(digits, "0") && (strings.HasPrefix(digits, "00") || strings.Contains(code, `"`)):
		return asLabel(code)
	}
	return nil
}

// asDuration spells a number of days as 76:30:00. A larger one is a date that shows only its time.
func asDuration(days float64, stored string) string {
	const longest, secondsPerDay = 10_000, 24 * 60 * 60
	if days < 0 || days > longest {
		return stored
	}
	seconds := int(math.Round(days * secondsPerDay))
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// asLabel has excelize apply a format with zeros or text, as of 007 or W07, in a cell of its own.
func asLabel(code string) shower {
	const sheet, cell = "Sheet1", "A1"
	var scratch *excelize.File
	return func(x float64, stored string) string {
		if scratch == nil { // an error leaves the cell with no format
			scratch = excelize.NewFile()
			style, _ := scratch.NewStyle(&excelize.Style{CustomNumFmt: &code})
			_ = scratch.SetCellStyle(sheet, cell, cell, style)
		}
		_ = scratch.SetCellFloat(sheet, cell, x, -1, 64)
		if shown, err := scratch.GetCellValue(sheet, cell); err == nil {
			return shown
		}
		return stored
	}
}

// text is what a cell shows. It fails if the cell points past the shared texts.
func (w *workbook) text(c xmlCell) (value string, ok bool) {
	if c.Value != nil {
		value = strings.TrimSpace(*c.Value)
	}
	emptyText := c.Value != nil && c.Kind == "str" || c.Kind == "inlineStr"
	switch {
	case c.Formula != nil && (value == "" && !emptyText || value == "0" && w.Calculation.OnLoad):
		return Uncomputed, true
	case c.Inline != nil:
		return c.Inline.String(), true
	case value == "":
	case c.Kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(w.texts) {
			return "", false
		}
		return w.texts[i], true
	case c.Kind == "b":
		return strings.ToUpper(strconv.FormatBool(value != "0" && value != "false")), true
	case c.Kind != "str" && c.Style >= 0 && c.Style < len(w.showers) && w.showers[c.Style] != nil:
		if x, err := strconv.ParseFloat(value, 64); err == nil {
			return w.showers[c.Style](x, value), true
		}
	}
	return value, true
}
