package verdict

import (
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

func TestAFailedDrawnWardComesWithItsCommand(t *testing.T) {
	checks := []validate.Check{{Name: "drawn-7-3: stays"}}
	r := validate.Report{Checks: checks, DrawnWards: []validate.WardReport{
		{Ward: scenarios.Ward{Name: "drawn-7-2"}, Passed: true}, {Ward: scenarios.Ward{Name: "drawn-7-3"}, Checks: checks},
	}}
	if got := Verdict(r); !strings.Contains(got, `"wardsim validate drawn-7-3"`) {
		t.Error(got)
	}
}
