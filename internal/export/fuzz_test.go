package export

import (
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"who,admitted,discharged\nx,2023-03-01T14:05Z,2023-03-04 10:00\ny,2023-03-02 09:00,NULL\n",
		"Title\r\nsep=;\r\nDate;Time;Date;Time\r\n13/03/23;1405;14/03/23;5\r\n\"a\nb\";;\r\n",
		`{"resourceType":"Encounter","class":[{"coding":[{"code":"IMP"}]}],"period":{"start":"2023-03-01","end":"2023-03-04"}}`,
		"id in         out\n-- ---------- ----------\n1  2023-03-01 2023-03-04\n   2023-03-04 2023-03-05\n",
		"id,event,time\n1,A01,2023-03-01\n1,A03,2023-03-04\n2,A01,2023-03-02\n",
		"dis_year,dis_month,dis_day,LOS,status\n2023,3,14,2,ok\n2023,3,15,1,cancelled\n",
		"23376,23379\n2019697620,2019997740\n",
		"44986.5\t44990.25\n44987\t\n",
		"spell,admitted,LOS\n1,2023-03-01 14:05,2.5\n1,2023-03-04 02:05,1 day\n2,2023-03-02,\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		e, err := Read(t.Context(), strings.NewReader(file), Options{})
		if err != nil {
			return
		}
		lines := map[int32]bool{}
		for _, r := range e.Rejected {
			lines[r.Line] = true
		}
		for _, s := range e.Stays {
			lines[s.Line] = true
			if !s.Open() && (s.Midnights() < 0 || s.Midnights() > LongestStay) {
				t.Errorf("line %d lasts %d midnights", s.Line, s.Midnights())
			}
		}
		if len(lines) != len(e.Stays)+len(e.Rejected) {
			t.Errorf("%d lines gave %d stays and %d rejections", len(lines), len(e.Stays), len(e.Rejected))
		}
	})
}
