package simlog

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"
)

func readAll(text string, o Options) (string, error) {
	var patients []string
	for p, err := range Patients(context.Background(), strings.NewReader(text), o) {
		if err != nil {
			return "", err
		}
		patients = append(patients, fmt.Sprint(p))
	}
	return strings.Join(patients, "\n"), nil
}

var layouts = []struct {
	name, text string
	options    Options
	want       string
}{
	{name: "trace", text: `arrival,admission,discharge,replication,stream,elsewhere,ward
0.5,0.75,2,0,a,false,North
1,1.25,1.25,0,b,true,`, want: "{0 on line 2 a North 0.5 0.75 2 false}\n{0 on line 3 b  1 1.25 1.25 true}"},
	{name: "Ciw", text: `,id_number,customer_class,node,arrival_date,waiting_time,service_start_date,exit_date,record_type
0,1,Class 0,1,1.5,0.5,2.0,9.0,service
1,2,Class 0,1,3.0,2.0,nan,5.0,renege
2,3,Class 0,1,4.0,,,4.0,rejection
3,4,Class 0,1,5.0,0,5.0,6.0,interrupted service
4,5,Class 0,1,6.0,3.0,9.0,None,incomplete
5,6,Class 0,1,7.0,,False,,incomplete`, want: `{1 1 Class 0 1 1.5 2 9 false}
{1 2 Class 0 1 3 NaN 5 true}
{1 3 Class 0 1 4 NaN 4 true}
{1 5 Class 0 1 6 9 NaN false}
{1 6 Class 0 1 7 NaN NaN false}`},
	{name: "simmer", text: `"","name","start_time","end_time","activity_time","finished","replication"
"1","acute0",1,1e+01,7,TRUE,2
"2","acute1",2,4,0,FALSE,2
"3","booked0",3,NA,NA,FALSE,2
"4","booked1",-1,NA,NA,FALSE,2`, want: "{2 acute0 acute  1 3 10 false}\n{2 acute1 acute  2 4 4 true}\n{2 booked0 booked  3 NaN NaN false}"},
	{name: "vidigi", text: `entity_id,event_type,event,time,pathway,run_number
9,resource_use_end,stay_ends,0.5,ED,1
1,arrival_departure,depart,8,ED,1
1,resource_use,stay_begins,2,ED,1
1,queue,wait_begins,1,ED,1
1,arrival_departure,arrival,1,ED,1
1,resource_use_end,stay_ends,7,ED,1
1,arrival_departure,arrival,3,ED,2
1,arrival_departure,depart,3,ED,2
2,arrival_departure,arrival,4,ED,2`, want: "{1 1 ED  1 2 7 false}\n{2 1 ED  3 NaN 3 true}\n{2 2 ED  4 NaN NaN false}"},
	{name: "as Excel saves it, runs joined", text: "\ufeffMy model;;\r\n\r\nArrival;Admission;Discharge\r\n1,5;2;1.234,5\r\n;;\r\nArrival;Admission;Discharge\r\n3;4,25;5\r\n2 rows;;\r\nTotal;6;7\r\n",
		want: "{1 on line 4   1.5 2 1234.5 false}\n{2 on line 7   3 4.25 5 false}"},
	{name: "SimPy", text: "id,arrival_time,start_time,end_time\n1,2,3,4\n", want: "{1 1   2 3 4 false}"},
	{name: "named columns", text: "t,q,los,kind,unit\n1,2,3,a,X\n1,2,3,a,Y\n", want: "{1 on line 2 a  1 3 6 false}",
		options: Options{Columns: map[string]string{"arrival": "T", "wait": "q", "stay": "los", "stream": "kind"}, Where: map[string]string{"unit": "x"}}},
	{name: "an identifier in three spellings", text: "patient,event,time\n7000,arrival,1\n7.0E+03,admission,2\n7000.0,discharge,3\n", want: "{1 7000   1 2 3 false}"},
	{name: "named events", text: "who,what,when\nA,in,1\nA,triage,2\nA,bed,3\nA,out,4\n", want: "{1 A   1 3 4 false}", options: Options{
		Columns: map[string]string{"patient": "who", "event": "what", "time": "when"},
		Events:  map[string]string{"arrival": "in", "admission": "bed", "discharge": "out"},
	}},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		if got, err := readAll(c.text, c.options); err != nil || got != c.want {
			t.Errorf("%s: got %v\n%s\nwant\n%s", c.name, err, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	const events = "patient,event_type,event,time\n1,arrival_departure,arrival,1\n"
	for text, want := range map[string]string{
		"a,b,c\n1,2,3\n":                          `--column patient=NAME,event=NAME,time=NAME. Its columns are "a", "b" and "c"`,
		strings.Repeat("a,", 30):                  `"a" and 10 more`,
		"1,2,3\n":                                 "no header",
		"arrival,discharge\n1,2\n":                "--column admission=NAME or wait=NAME",
		"arrival,admission,discharge\n1,soon,3\n": `line 2: column "admission" has "soon", which is not a number`,
		"arrival,admission,discharge\nNA,2,3\n":   "give every patient one",
		events:                                    "no event is an admission",
		events + "1,resource_use,a,1\n1,resource_use,b,2\n": "takes a resource twice",
	} {
		if _, err := readAll(text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzPatients(f *testing.F) {
	for _, c := range layouts {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for p, err := range Patients(t.Context(), strings.NewReader(text), Options{}) {
			if err == nil && (math.IsNaN(p.Arrival) || !p.Elsewhere && math.IsNaN(p.Admission) && !math.IsNaN(p.Discharge)) {
				t.Errorf("a patient has no arrival, or leaves a bed never taken: %+v", p)
			}
		}
	})
}
