package export

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// partWords name the year, month, day, hour and minute.
var partWords = [...]string{
	"year yyyy jahr annee anno ano jaar rok vuosi год yr yy an ar y 年 년",
	"month monat mois mese maand manad maned miesiac kuukausi месяц mes mon mth mo mm m 月 월",
	"dayofmonth giorno jour dzien paiva день day tag dia dag dy dd d 日 일",
	"stunde heure hour hora ora uur hr hh 時",
	"minuten minute minuto minuut min mi 分",
}

// dateParts are the year, month and day, which every date in parts has.
const dateParts = 3

// joinParts adds a column for each date whose parts have columns of their own, under
// headings that are otherwise the same, as are adm_year, adm_month and adm_day.
func (t *layout) joinParts() {
	sets := map[string]*[len(partWords)]*column{}
	for _, c := range t.columns {
		for part, words := range partWords {
			if rest, ok := c.name.without(words); ok && !c.surelyDates() {
				if sets[rest] == nil {
					sets[rest] = new([len(partWords)]*column)
				}
				sets[rest][part] = c
			}
		}
	}
	for _, rest := range slices.Sorted(maps.Keys(sets)) {
		parts := sets[rest][:]
		if slices.Contains(parts, nil) {
			parts = parts[:dateParts]
		}
		if !slices.Contains(parts, nil) && slices.ContainsFunc(parts[2].cells, pastSunday) {
			t.addJoined(parts, rest)
		}
	}
}

// pastSunday tells a day of the month from one of the week.
func pastSunday(cell string) bool { day, _ := strconv.ParseFloat(cell, 64); return day > 7 }

// without is the name less the first of the words that it has, alone or at an end of one of its own.
func (n name) without(words string) (rest string, ok bool) {
	for word := range strings.FieldsSeq(words) {
		for i, own := range n.words {
			left := strings.TrimSuffix(own, word)
			if left == own {
				left = strings.TrimPrefix(own, word)
			}
			if left == "" || left != own && len(word) > 1 {
				return strings.Join(slices.Concat(n.words[:i], strings.Fields(left), n.words[i+1:]), " "), true
			}
		}
	}
	return "", false
}

// addJoined adds the column of dates that those parts make, and names it for its subject.
func (t *layout) addJoined(parts []*column, subject string) *column {
	c := t.newColumn(len(t.columns), strings.Join(lists.Map(parts, t.argument), "+"), newName(subject+" date"))
	c.parts = parts
	for _, row := range t.sample {
		c.add(c.in(row.Cells), t.Dates)
	}
	t.columns = append(t.columns, c)
	return c
}

// joined spells a row's parts as 2024-1-31 14:5, up to the first that is empty.
func (c *column) joined(cells []string) (date string) {
	for i, part := range c.parts {
		cell := part.in(cells)
		if x, err := strconv.ParseFloat(cell, 64); err == nil && len(cell) > 2 { // pandas writes 2024.0 in a column with gaps
			cell = strconv.FormatFloat(x, 'f', -1, 64)
		}
		if !hasDigit(cell) && (i != 1 || cell == "") { // a month may be named
			break
		} else if i == 0 && len(cell) == 2 {
			cell = "20" + cell
		}
		date += [...]string{"", "-", "-", " ", ":"}[i] + cell
	}
	return date
}
