package export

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
		words: "dob dod born died tod ed er ae dta edd fit ready last next prior prev op or due est exp plan letter geb " +
			"pdd tci mffd mofd soll prov gepl",
		starts: "edreg edin edout edarr edadm eddep eddis sched plann anticip provis propos projected forecast tentativ " +
			"voraus programad programm previs prevue verwacht gepland planerad planlagt planlagd forvent planowan",
		stems: "birth geburt naiss nacim nascita nascim geboorte death deceas sterbe todes deces defunc overlijd " +
			"emerg triage notaufn urgenc expect planned geplant prevu prevista estimat " +
			"predict target intended decision decided request referr previous readmi surgery theatre operation procedure " +
			"created updated modified extract report summary order coded booked waiting followup onset symptom " +
			"scheduled medicallyfit optimised optimized vorstation nachstation 予定 预计 예정 планов",
	}
	deaths = vocabulary{words: "dod died", stems: "death deceas sterbe todes deces defunc overlijd"}
	// actual marks what happened, beside what was planned.
	actual = vocabulary{words: "act ist real reale", stems: "actual tatsach reel effecti effetti efectiv efetiv werkelijk faktisk 実績 实际"}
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

// Columns that hold no dates.
var (
	lengthOfStay = vocabulary{
		words: "los vwd vd dms stay nights midnights days hours nachte tage nuits nuitees noches dias giorni dagen",
		stems: "lengthofstay staylength losday loshour losnight spelllos spelldur staydur stayday stayhour beddays bednights " +
			"timeinhospital hospitaldays duration verweildauer aufenthaltsdauer liegedauer belegungstage pflegetage duree " +
			"estancia degenza permanencia ligduur verblijfsduur opnameduur liggetid liggedage vardtid 在院日数 住院天数 재원일수",
	}
	// otherLengths are spans of time that are not the whole stay of one patient.
	otherLengths = vocabulary{
		words: "age icu itu hdu cc to since before after pre post mean avg gm gmlos amlos band group",
		stems: "wait delay average median excess trim critical intensiv ventil beatm preop postop leave mittlere moyenne",
	}
	unitNames = []struct {
		Unit
		vocabulary
	}{
		{InclusiveDays, vocabulary{words: "incl inkl", stems: "inclusive"}},
		{Nights, vocabulary{stems: "night nacht nuit noche notti"}},
		{Minutes, vocabulary{words: "min mins", stems: "minut"}},
		{Hours, vocabulary{words: "h hr hrs std ore uren uur", stems: "hour stunde heure horas timmar"}},
		{Days, vocabulary{words: "d j", stems: "day tage jours dias giorn dagen dage 日 天 일"}},
	}

	// wholeStay names the number of an admission, unless partOfStay is in the name too.
	wholeStay = vocabulary{
		words: "csn har enc hadm fall nda",
		stems: "spell spno encounter hadm fallid falln aufnahmenr aufnahmenum admissionid admissionno admissionnum sejour opnamen",
	}
	partOfStay = vocabulary{stems: "episod seq order line row move transfer"}
	// patientOrPart names other identifiers that the rows of one stay may share.
	patientOrPart = vocabulary{
		words: "pat pt pid mrn nhs urn fin case stay ipp nip bsn nhc cpr pnr name",
		stems: "patient paciente paziente subject person pseudo visit account stayid caseid patid hospitaln episod venue 患者",
	}
	anyIdentifier = vocabulary{words: "id key"}
	serialNumbers = vocabulary{words: "no nr num", stems: "nummer staynumber"}
	// patientCounts name a column that says how many patients a row stands for.
	patientCounts = []string{
		"n", "count", "freq", "frequency", "anzahl", "nombre", "patients", "admissions", "stays", "cases", "spells",
		"numberofpatients", "numberofadmissions", "noofpatients", "patientcount", "fallzahl",
	}
	// sharedFacts are the same for many patients, whose stays may follow on by chance or by design.
	sharedFacts = vocabulary{
		words:  "age los sex bay lit cama icd drg hrg zip type class day week month year",
		starts: "bed bett room zimmer chamb letto",
		stems:  "diagnos consultant doctor physician provider postcode cost charges amount weight location specialty speciality",
	}

	wardNames = vocabulary{
		words: "ward wards unit dept uf",
		stems: "wardname wardcode wardid unitname careunit nursingunit station department abteilung unite unidad unidade " +
			"osasto oddeleni osztaly reparto afdeling avdelning avdeling oddzial enfermaria 病棟 病区 병동 отделение",
	}
	// places name wards if they stand alone: a discharge location is no ward.
	places = vocabulary{words: "location loc area service servicio servico place lieu ubicacion lugar locatie luogo sede ort"}
	sites  = vocabulary{words: "site hospital campus facility klinik standort krankenhaus hopital etablissement ospedale ziekenhuis"}
	// careSites are the wards of OMOP and HL7, whatever else their headings say.
	careSites = vocabulary{stems: "caresite pointofcare assignedpatientlocation"}
	// notPlaces are facts about a patient or a period, as in "Ward week ending".
	notPlaces = vocabulary{
		words: "sex gender age band week wk month year quarter period woche monat jahr semaine mois semana mes geschlecht",
		stems: "weekend weekcomm weekbeg weekstart ageband agegroup",
	}
	weeks       = vocabulary{words: "wk", stems: "week woche semaine semana settimana"}
	specialties = vocabulary{
		words: "spec tfc fab tretspef mainspef",
		stems: "specialty specialit especialida specjaln specialism treatmentfunction fachabteilung fachrichtung fachgebiet servicetype 診療科",
	}
	// otherWards are where a patient came from or went to, or facts about a stay on a ward.
	otherWards = vocabulary{
		words: "from to prev next los moves stays count flag days hours",
		stems: "previous source dest origin refer transfer stationar expire cost price number nummer",
	}
	// wardValues begin or end the names of wards, under any heading.
	wardValues = vocabulary{words: "ward station unit icu hdu amu ccu afdeling reparto"}
)

// codeWords say only how a thing is written down, as in "location_id".
const codeWords = "id code name key cd desc description display reference current patient visit"

// Headings and values that tell a stay from other rows.
var (
	statuses  = vocabulary{stems: "status statut estado stato zustand 状態 状态 статус"}
	kindWords = vocabulary{words: "typ art tipo kind group", stems: "type class categor kategor"}
	// visitClasses name a column that tells inpatients from other visits.
	visitClasses = vocabulary{
		stems: "patientclass patclass classpat encounterclass encclass classcode visitclass visitconcept visittype encountertype " +
			"fallart behandlungsart typedevenue typedesejour tipodeatencion tipodeatendimento 入外区分",
	}
	people = vocabulary{
		words: "nom nome nombre naam navn namn dr",
		stems: "surname forename firstname lastname vorname nachname apellido consultant doctor physician clinician nurse arzt 氏名 姓名",
	}
	// cancelled has whole words, since Stornoway is a town and an annular tear a diagnosis.
	cancelled = vocabulary{
		words: "cancel cancelled canceled iscancelled cancelado cancelada storno storniert abgesagt " +
			"geloscht fehleingabe annule annulee annulation annullato annullata anulado anulada anulowany anulowana geannuleerd " +
			"makulerad avbokad avlyst aflyst peruttu zruseno iptal voided erroneous",
		starts: "cancellat",
		stems:  "enteredinerror admittedinerror noshow didnotattend stornok stornof stornod saisiparerreur 取消 キャンセル 취소 отмен",
	}
	// voidAlone say the same only if they are the whole of a value or a heading.
	voidAlone = vocabulary{words: "void deleted isdeleted canc dna inerror"}
	// otherBusiness can be cancelled while the patient stays.
	otherBusiness = vocabulary{stems: "bill invoice claim payment insur appointment transport transfer rechnung factur"}
	notBegun      = vocabulary{words: "planned booked preadmit preadmitted geplant planifie planificado gepland"}
	finished      = vocabulary{words: "finished completed discharged entlassen abgeschlossen termine finalizado"}
	yes           = vocabulary{words: "1 y yes true t x j ja wahr o oui vrai s si sim tak да"}
	// totals, as the whole of its first cell, mark a row that adds up the others.
	totals    = vocabulary{words: "total totals subtotal grandtotal sum summe gesamt gesamtergebnis totale totaal summa razem итого 合計 合计"}
	negations = vocabulary{words: "no not non nicht niet nao ej ikke uncancelled"}

	// The words of these three are codes, which count only as a whole value.
	inpatientVisits = vocabulary{
		words: "i ip imp acute nonac 9201 262 stationar stationaer",
		stems: "ordinary vollstation inpat hospitali internac internam ricover klinisch slutenv 入院 住院 입원 стационар",
	}
	outpatientVisits = vocabulary{
		words: "op opd amb vr hh 9202 ambulant poliklinisch teilstationar vorstationar nachstationar",
		stems: "outpat ambulator daycase regularday telehealth consultaexterna consultationexterne oppenv 外来 门诊 외래 амбулатор",
	}
	emergencies = vocabulary{words: "e ed er ae emer 9203 seh", stems: "emergen notfall notaufn urgen prontosoccorso spoed akut 救急 急诊 응급"}
	electives   = vocabulary{stems: "electi elektiv eletiv elezion planned geplant programm programad routine"}
)

// Values of a log's column of events. The codes are HL7's, and single letters.
var (
	admissionCodes     = vocabulary{words: "a01 a06 a i"}
	dischargeCodes     = vocabulary{words: "a03 a07 d o"}
	cancelledAdmission = vocabulary{words: "a11"}
	transfers          = vocabulary{words: "a02 t", stems: "transfer verleg mutation traslad trasferim overplaats 転棟"}
	notYetEvents       = vocabulary{
		words: "pre ed er due ready letter",
		stems: "preadm pending expect request decision order summary planneddis dischargeplan geplant prevu",
	}
	// eventWords name the time of an event, beside that of its entry.
	eventWords = vocabulary{stems: "event ereignis evenement occur effective"}
)
