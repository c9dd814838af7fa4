package export

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is the event that a column records.
type role int

const (
	noRole role = iota
	admission
	discharge
)

// vocabulary recognises a name by whole words, by the starts of words, or by stems
// anywhere in it, for names such as "admittime" and "Aufnahmedatum". All are in
// lower case with no accents.
type vocabulary struct{ words, starts, stems string }

var (
	plainAdmission = vocabulary{
		words: "adm doa aufn",
		stems: "admit admis admid admsn admd admt aufnahme aufndat aufnzeit eintritt zugang entree ingres ammission ricovero " +
			"opname inskriv indlæg innlegg innskriv przyjec internacao entrada prijet prijem inroom 入院 입원 поступ",
	}
	plainDischarge = vocabulary{
		words: "dis disc dc dsch sep entl",
		stems: "disch disdat distim dschg entlass entldat entlzeit austritt abgang sortie alta egreso salida dimission " +
			"ontslag utskriv udskriv wypis saida propust separation outroom 退院 出院 퇴원 выпис",
	}
	looseAdmission = vocabulary{
		words: "in from von van",
		stems: "start begin arriv entry entered checkin intime indat datein timein debut inicio inizio ankunft",
	}
	looseDischarge = vocabulary{
		words: "end ended out to until left bis ende fin fine fim tot eind",
		stems: "stop depart leave exit finish release checkout outtime outdat dateout timeout enddat endtim endedat einddat",
	}
	// otherEvents are dates that sit beside those of a stay.
	otherEvents = vocabulary{
		words:  "dob dod born died tod ed er ae dta edd fit ready last next prior prev op or due est exp plan letter geb",
		starts: "edreg edin edout edarr edadm eddep eddis",
		stems: "birth geburt naiss nacim nascita nascim geboorte death deceas sterbe todes deces defunc overlijd " +
			"emerg triage notaufn urgenc expect planned geplant prevu prevista estimat " +
			"predict target intended decision decided request referr previous readmi surgery theatre operation procedure " +
			"created updated modified extract report summary order coded booked waiting followup",
	}
	// arrivals may be at the hospital's door and not at a bed.
	arrivals = vocabulary{stems: "arriv ankunft"}
	// alsoTheStay are names of other events that may be the stay's own, if nothing else is.
	alsoTheStay = vocabulary{stems: "dischargeordeath dischargedeath deathordischarge emergencyadmission"}
	// otherFacts are things about an admission or a discharge that are not its time.
	otherFacts = vocabulary{
		words: "id no nr num key code age los sk",
		stems: "number nummer type source method dest status duration length wait delay days cost charges amount",
	}
	dateWords  = vocabulary{words: "dt dttm ts day tag dag at on", stems: "date datum data dato fecha stamp"}
	clockWords = vocabulary{words: "tm hr hh ora tid", stems: "time uhrzeit zeit heure hora hour tijd klokk godzina"}
)

// name is a column's heading, cut into words.
type name struct {
	words  []string
	joined string
}

// newName folds case and accents, and cuts at punctuation and at humps, so that
// "EDArrival_Time" is "ed", "arrival" and "time".
func newName(heading string) name {
	letters := []rune(strings.ReplaceAll(norm.NFD.String(heading), "&", ""))
	letters = slices.DeleteFunc(letters, func(r rune) bool { return unicode.Is(unicode.Mn, r) })
	var b strings.Builder
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	words := strings.FieldsFunc(norm.NFC.String(b.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return name{words: words, joined: strings.Join(words, "")}
}

func (n name) has(v vocabulary) bool {
	begins := func(start string) bool {
		return slices.ContainsFunc(n.words, func(word string) bool { return strings.HasPrefix(word, start) })
	}
	return slices.ContainsFunc(strings.Fields(v.words), func(word string) bool { return slices.Contains(n.words, word) }) ||
		slices.ContainsFunc(strings.Fields(v.starts), begins) ||
		slices.ContainsFunc(strings.Fields(v.stems), func(stem string) bool { return strings.Contains(n.joined, stem) })
}

// How surely a name gives a role.
const (
	unnamed = iota
	looselyNamed
	plainlyNamed
)

// role says which end of a stay the name speaks of, and how surely. "Admission
// end" and "Discharge from ward" are both discharges.
func (n name) role() (role, int) {
	start, end := n.has(looseAdmission), n.has(looseDischarge)
	switch admitted := n.has(plainAdmission); {
	case n.has(plainDischarge):
		return discharge, plainlyNamed
	case admitted && end && !slices.Contains(n.words, "to"):
		return discharge, looselyNamed
	case admitted:
		return admission, plainlyNamed
	case start && !end:
		return admission, looselyNamed
	case end && !start:
		return discharge, looselyNamed
	}
	return noRole, unnamed
}

func (n name) namesTime() bool { return n.has(dateWords) || n.has(clockWords) }

// known reports whether the name is surely a heading and not a patient's cell.
func (n name) known() bool {
	r, _ := n.role()
	return r != noRole || n.namesTime()
}

// subject is the name less its words for date and time, and so the same for
// "Admission Date" and "Admission Time".
func (n name) subject() string {
	subject := ""
	for _, word := range n.words {
		if !slices.Contains(strings.Fields(dateWords.words+" "+clockWords.words), word) {
			subject += word
		}
	}
	for stem := range strings.FieldsSeq(dateWords.stems + " " + clockWords.stems) {
		subject = strings.ReplaceAll(subject, stem, "")
	}
	return subject
}
