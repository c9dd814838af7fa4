package render

import (
	"math"
	"strconv"
	"strings"
)

// The words of a verdict.
const (
	Pass = "PASS"
	Fail = "FAIL"
	// Inconclusive is the verdict on a run that passed, but was too short to judge.
	Inconclusive = "INCONCLUSIVE"
)

// missing stands for a number that does not exist.
const missing = "-"

type cellKind int

const (
	textCell cellKind = iota
	numberCell
	verdictCell
)

// Cell is one entry of a table. People see it rounded, and CSV has it in full.
// The zero Cell is blank, and a NaN is shown as missing.
type Cell struct {
	kind        cellKind
	shown, full string
}

// String is the cell as people see it.
func (c Cell) String() string { return c.shown }

// Text is a cell of words, which may be a user's.
func Text(s string) Cell { return Cell{kind: textCell, shown: s, full: s} }

// Verdict is PASS or FAIL, and true or false in CSV.
func Verdict(passed bool) Cell {
	return Cell{kind: verdictCell, shown: Word(passed), full: strconv.FormatBool(passed)}
}

// Word is [Pass] or [Fail].
func Word(passed bool) string {
	if passed {
		return Pass
	}
	return Fail
}

// Int is a count.
func Int[T int | int64](n T) Cell {
	return Cell{kind: numberCell, shown: Grouped(n), full: strconv.FormatInt(int64(n), 10)}
}

// Grouped writes a count with commas between the thousands.
func Grouped[T int | int64](n T) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

func number(x float64, shown string) Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{kind: numberCell, shown: missing}
	}
	return Cell{kind: numberCell, shown: shown, full: strconv.FormatFloat(x, 'g', -1, 64)}
}

// Number is shown to six significant digits, less any zeros at the end. It suits
// inputs, and any number of a tidy table.
func Number(x float64) Cell { return number(x, ShortExponent(strconv.FormatFloat(x, 'g', 6, 64))) }

// Fixed is shown with the given decimals. A positive number that would round to
// zero is shown as under one unit of the last.
func Fixed(x float64, decimals int) Cell {
	if hidden(x, decimals) {
		return number(x, "< "+fixed(math.Pow10(-decimals), decimals))
	}
	return number(x, fixed(x, decimals))
}

// hidden reports a positive number that the decimals show as zero.
func hidden(x float64, decimals int) bool {
	return x > 0 && strings.Trim(fixed(x, decimals), "0.") == ""
}

// Signed is [Fixed] for a difference, with a plus sign. One of either sign that would round to zero is a bound.
func Signed(x float64, decimals int) Cell {
	unit := fixed(math.Pow10(-decimals), decimals)
	switch {
	case hidden(x, decimals):
		return number(x, "< +"+unit)
	case hidden(-x, decimals):
		return number(x, "> -"+unit)
	case x > 0:
		return number(x, "+"+fixed(x, decimals))
	}
	return Fixed(x, decimals)
}

// Bracketed marks a number that deserves less trust than its neighbours.
func Bracketed(c Cell) Cell {
	if c.shown != missing {
		c.shown = "(" + c.shown + ")"
	}
	return c
}

// Significant is shown with the given significant digits, and with an exponent
// when it is under 0.0001.
func Significant(x float64, digits int) Cell { return number(x, significant(x, digits)) }

// Below is for a number that is known only to lie under a bound.
func Below(x, bound float64) Cell { return number(x, "< "+significant(bound, 1)) }

// Estimate is shown as "x ± half-width", both cut after the half-width's second
// digit, though a positive x keeps one of its own. With a NaN half-width it
// is "x ± ?". CSV has x alone.
func Estimate(x, halfWidth float64) Cell { return estimate(x, halfWidth, 2, " ± ") }

// Compact is [Estimate] for a crowded table: one digit of half-width, and no spaces.
func Compact(x, halfWidth float64) Cell { return estimate(x, halfWidth, 1, "±") }

func estimate(x, halfWidth float64, digits int, plusMinus string) Cell {
	switch {
	case halfWidth == 0:
		return Number(x)
	case !(halfWidth > 0) || math.IsInf(halfWidth, 0):
		return number(x, significant(x, 2)+plusMinus+"?")
	}
	decimals := decimalsFor(halfWidth, digits)
	if hidden(x, decimals) {
		return number(x, significant(x, 1)+plusMinus+fixed(halfWidth, decimals))
	}
	return number(x, fixed(x, decimals)+plusMinus+fixed(halfWidth, decimals))
}

// fixed never writes a minus sign before a zero.
func fixed(x float64, decimals int) string {
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

func significant(x float64, digits int) string {
	const smallestPlain, largestPlain = 1e-4, 1e12
	switch size := math.Abs(x); {
	case x == 0 || math.IsNaN(x):
		return "0"
	case size < smallestPlain || size >= largestPlain:
		return ShortExponent(strconv.FormatFloat(x, 'e', digits-1, 64))
	}
	return fixed(x, decimalsFor(x, digits))
}

// decimalsFor is how many decimals show that many significant digits of x, once
// it is rounded.
func decimalsFor(x float64, digits int) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent) // FormatFloat wrote it
	return max(0, digits-1-power)
}

// ShortExponent writes 1e-05 as 1e-5, and 1e+09 as 1e9.
var ShortExponent = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace

// RoundStep is the smallest step for an axis that is 1, 2 or 5 times a power of ten, and no less than least.
func RoundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least {
			return multiple * power
		}
	}
	return 10 * power
}
