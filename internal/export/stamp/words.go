package stamp

import "strings"

// meaning is what a word in a date says. 1 to 12 are the months.
type meaning int

const (
	nothing meaning = 0

	filler meaning = 12 + iota
	colon
	am
	pm
	utc
)

// meanings knows English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Russian and
// the Scandinavian languages. Named zones other than UTC are fillers: a stamp that
// carries one is on the local clock already.
var meanings = index(map[meaning]string{
	1:  "jan january januar jänner jän janv janvier ene enero gen gennaio janeiro januari sty stycznia янв января",
	2:  "feb february februar févr fevr fév février fevrier febrero febbraio fev fevereiro februari lut lutego фев февр февраля",
	3:  "mar march mär märz mrz maerz mars marzo março mrt maart marts marca мар марта",
	4:  "apr april avr avril abr abril aprile kwi kwietnia апр апреля",
	5:  "may mai mayo mag maggio maio mei maj maja мая май",
	6:  "jun june juni juin junio giu giugno junho cze czerwca июн июня",
	7:  "jul july juli juil juillet julio lug luglio julho lip lipca июл июля",
	8:  "aug august août aout ago agosto augustus augusti sie sierpnia авг августа",
	9:  "sep sept september septembre septiembre set settembre setembro wrz września сен сент сентября",
	10: "oct october okt oktober octobre octubre ott ottobre out outubro paź października окт октября",
	11: "nov november novembre noviembre novembro lis listopada ноя нояб ноября",
	12: "dec december dez dezember déc décembre dic diciembre dicembre dezembro des desember gru grudnia дек декабря",
	filler: "t m st nd rd th of at de um à uhr uur kl klo godz hod ore às hrs hs 年 月 日 分 秒 년 월 일 분 초 г " +
		"mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday " +
		"mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag " +
		"lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo " +
		"bst wet west cet cest mez mesz eet eest ist est edt cst cdt mst mdt pst pdt aest aedt nzst nzdt sgt jst",
	colon: "h 時 时 시",
	am:    "am a 午前 上午 오전",
	pm:    "pm p 午後 下午 오후",
	utc:   "z utc gmt",
})

func index(lists map[meaning]string) map[string]meaning {
	words := map[string]meaning{}
	for m, list := range lists {
		for word := range strings.FieldsSeq(list) {
			words[word] = m
		}
	}
	return words
}

// missingWords say "no value" or "not yet", in lower case and with the
// punctuation around them removed.
var missingWords = []string{
	"", "null", "na", "n/a", "#n/a", "n.a", "n", "nan", "nat", "none", "nil", "blank", "empty", "missing", "#nv", "k.a",
	"open", "ongoing", "current", "active", "pending", "inpatient", "in house", "in-house", "still in", "still in hospital",
	"still admitted", "still inpatient", "current inpatient", "not discharged", "not yet discharged",
	"offen", "leer", "en cours", "infinity",
}
