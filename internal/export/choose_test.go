package export

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

func TestColumnsAreFound(t *testing.T) {
	t.Parallel()
	const date, clock = " 2006-01-02}", " 15:04}"
	apart := "{in" + date + ",{in" + clock + ",{out" + date + ",{out" + clock
	for header, row := range map[string]string{
		"hadm_id,admittime,dischtime,deathtime,edregtime,edouttime":       "{id},{in},{out},{died},{ed},{in}",
		"DOB,ED Arrival,Discharge Date,Admission Date,Expected Discharge": "{born},{ed},{out},{in},{out" + date,
		"Id,START,STOP,BIRTHDATE":                                         "{who},{in},{out},{born}",
		"PatID,InRoomTS,OutRoomTS":                                        "{id},{in},{out}",
		"Geburtsdatum,Notaufnahme,Aufnahmedatum,Entlassungsdatum":         "{born},{ed},{in},{out}",
		"Fecha de nacimiento,Fecha de ingreso,Fecha de alta":              "{born},{in},{out}",
		"生年月日,入院日時,退院日時":                                                  "{born},{in},{out}",
		"admission_id,admission_start,admission_end":                      "{id},{in},{out}",
		"A&E arrival,ward_in,ward_out":                                    "{ed},{in},{out}",
		"arrival,admission,discharge":                                     "{ed},{in},{out}",
		"Admission Date,Admission DateTime,Discharged":                    "{in" + date + ",{in},{out}",
		"c1,c2,c3,c4,c5":  "{id},{out},{born},{in},{died}",
		"edregtime,t1,t2": "{ed},{in},{out}",
		"Admission Date,Admission Time,Discharge Date,Discharge Time": apart,
		"ADMDATE,ADMTIME,DISDATE,DISTIME":                             "{in 20060102},{in 1504},{out 20060102},{out 1504}",
		"Aufnahmedatum,Entlassdatum,Entlasszeit,Aufnahmezeit":         "{in" + date + ",{out" + date + ",{out" + clock + ",{in" + clock,
		"Tulopäivä,Tuloaika,Lähtöpäivä,Lähtöaika":                     strings.ReplaceAll(apart, "15:04", "15.04"),
		"d1,k1,d2,k2":         strings.ReplaceAll(apart, "15:04", "1504"),
		"Date,Time,Date,Time": apart,
		"Admission,,Discharge,\nDate,Time,Date,Time":          apart,
		"ED time,Admit date,Admit time,Disch date,Disch time": "{ed" + clock + "," + apart,
		"Bed arrival,Bed discharge,edouttime":                 "{in},{out},{in}",
		"ADT_ARRIVAL_TIME,HOSP_ADMSN_TIME,HOSP_DISCH_TIME":    "{ed},{in},{out}",
		"AdmDate,AdmTime,DisDate,DisTime":                     strings.ReplaceAll(apart, ",{in 15", ",1899-12-30 {in 15"),
		"Ward in,Ward out":                                    "{in 200601021504},{out 200601021504}",
		"Admitted,Date of discharge or death":                 "{in},{out}",
		"":                                                    apart,
	} {
		t.Run(header, func(t *testing.T) { wantClean(t, csvOf(header, row), Options{}) })
	}
}

func TestCandidatesAreListed(t *testing.T) {
	t.Parallel()
	wantError(t, csvOf("who,t1,t2,t3", "{who},{ed},{in},{out}"), Options{}, `"t1", "t2", "t3"`, "--admitted")
	wantError(t, csvOf("hospital_admit,ward_admit,discharge", "{ed},{in},{out}"), Options{}, `"hospital_admit", "ward_admit"`)
	wantError(t, csvOf("", "{who},{ed},{in},{out}"), Options{}, "column 2, column 3, column 4")
	wantError(t, csvOf("Admission,Start,End", "20001,{in},{out}"), Options{}, "cannot tell")
	wantError(t, csvOf("arrival,bed_time,departure", "{ed},{in},{out}"), Options{}, `"arrival", "bed_time"`)
	wantError(t, csvOf("admitted,date_of_death", "{in},{out}"), Options{}, "cannot tell")
}

func TestColumnsAreNamed(t *testing.T) {
	t.Parallel()
	file := csvOf("who,t1,t2,day,at", "{who},{ed},{in},{out 2006-01-02},{out 15:04}")
	e := wantClean(t, file, Options{Admitted: "T2", Discharged: "4+at"})
	if s := e.Source; s.Discharged != `"day" with "at"` || len(s.Passed) != 1 || s.ByContent {
		t.Errorf("got %+v", s)
	}
	wantError(t, file, Options{Admitted: "who"}, "--admitted", "holds no dates")
	wantError(t, file, Options{Discharged: "at"}, "DATE+TIME")
	wantError(t, file, Options{Admitted: "t2", Discharged: "3"}, "the same column")
	wantError(t, csvOf("Date,Date", "{in},{out}"), Options{Admitted: "date"}, "columns 1, 2")
}

func TestRequests(t *testing.T) {
	t.Parallel()
	file := csvOf("t,admitted,discharged", "{ed},{in},{out}") + ",2023-03-05 10:00,\n2023-03-05 11:00,2023-03-05 10:00,\n"
	e := mustRead(t, file, Options{Requested: "t"})
	for i, s := range e.Stays {
		if wait := s.Admitted - s.Requested; i < 80 && wait != 180 || i >= 80 && wait != 0 {
			t.Errorf("stay %d waited %d minutes", i, wait)
		}
	}
	wantWarning(t, e, "2 of 82 stays have no usable time")
}

func TestDurationsAreNotTimesOfDay(t *testing.T) {
	t.Parallel()
	file := csvOf("admission_date,time_in_hospital,discharge_date,hours_to_discharge", "{in 2006-01-02},{in 3},{out 2006-01-02},{out 3}")
	if s := mustRead(t, file, Options{}).Source; s.Admitted != `"admission_date"` || s.Discharged != `"discharge_date"` {
		t.Errorf("got %+v", s)
	}
}

func TestOtherNumbersAreNotTimesOfDay(t *testing.T) {
	t.Parallel()
	for name, number := range map[string]func(n int) string{
		"prices": func(n int) string { return fmt.Sprintf("%d.%02d", n%24, n*37%100) },
		"rooms":  func(n int) string { return fmt.Sprintf("%d%02d", 1+n%12, 1+n%37) },
		"years":  func(n int) string { return strconv.Itoa(2000 + n%24) },
	} {
		file := "admitted,x,discharged,y\n"
		for _, v := range visits() {
			file += fmt.Sprintf("%s,%s,%s,%[2]s\n", v.fill("in 2006-01-02"), number(v.n), v.fill("out 2006-01-02"))
		}
		if s := mustRead(t, file, Options{}).Source; s.Admitted != `"admitted"` || len(s.Passed) > 0 {
			t.Errorf("%s: got %+v", name, s)
		}
	}
}
