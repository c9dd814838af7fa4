package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// releases hold inputs and outputs of each released commit; a commands.txt says how
// they were made. They guard the two promises of CONTRIBUTING.md.
var releases = []string{"testdata/2c1ec07", "testdata/fb6c9e3"}

// sameNumber is the relative error within which a number counts as unchanged. It is
// above the solvers' own, and far below the noise of another random stream.
const sameNumber = 1e-6

// releasedList returns the fields of each line of a file that is not a comment.
func releasedList(t *testing.T, released, name string) (lines [][]string) {
	t.Helper()
	for line := range strings.Lines(readText(t, filepath.Join(released, name))) {
		if !strings.HasPrefix(line, "#") {
			lines = append(lines, strings.Fields(line))
		}
	}
	if len(lines) == 0 {
		t.Fatal(name, "is empty")
	}
	return lines
}

// rerunReleased runs the released commands on the released inputs, and reports what
// the function lost finds missing from their output.
func rerunReleased(t *testing.T, released, format string, lost func(old, now string, values bool) []string) {
	t.Helper()
	commands, dir := releasedList(t, released, "commands.txt"), t.TempDir()
	outputs, err := filepath.Abs(filepath.Join(released, "outputs"))
	if err == nil {
		err = os.CopyFS(dir, os.DirFS(filepath.Join(released, "inputs")))
	}
	if err != nil {
		t.Fatal(err)
	}
	writeText(t, filepath.Join(dir, "stays.csv"), readText(t, "../../docs/examples/stays.csv"))
	t.Chdir(dir)
	for _, line := range commands {
		name, values, args := line[0], line[1] == "values", line[2:]
		saved := filepath.Join(outputs, name+"."+format)
		if _, err := os.Stat(saved); err != nil && format == "csv" {
			continue
		}
		var out, warnings strings.Builder
		if status := run(t.Context(), append(args, "--format", format), &out, &warnings); status != statusDone {
			t.Errorf("%s: status %d\n%s", args, status, &warnings)
		} else if faults := lost(readText(t, saved), out.String(), values); faults != nil {
			t.Errorf("%s:\n%s", args, strings.Join(faults[:min(len(faults), 10)], "\n"))
		}
	}
}

func TestReleasedResultsKeepTheirKeysAndColumns(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	for _, released := range releases {
		t.Run(released+".json", func(t *testing.T) { rerunReleased(t, released, "json", lostFromJSON) })
		t.Run(released+".csv", func(t *testing.T) { rerunReleased(t, released, "csv", lostFromCSV) })
	}
}

func lostFromJSON(oldText, nowText string, values bool) (lost []string) {
	old, now := map[string]any{}, map[string]any{}
	for text, into := range map[*string]map[string]any{&oldText: old, &nowText: now} {
		var value any
		if err := json.Unmarshal([]byte(*text), &value); err != nil {
			return []string{err.Error()}
		}
		flatten(value, "", values, into)
	}
	for _, path := range slices.Sorted(maps.Keys(old)) {
		was := old[path]
		switch is, ok := now[path]; {
		case !ok:
			lost = append(lost, path+" has gone")
		case was != nil && reflect.TypeOf(was) != reflect.TypeOf(is):
			lost = append(lost, fmt.Sprintf("%s was a %T and is a %T", path, was, is))
		case values && numberChanged(fmt.Sprint(was), fmt.Sprint(is)):
			lost = append(lost, fmt.Sprintf("%s was %v and is %v", path, was, is))
		}
	}
	return lost
}

// flatten records each value by its path. Unless indexed, a list's items share one
// path, which holds a value that is not null if any item has one.
func flatten(value any, path string, indexed bool, into map[string]any) {
	if into[path] == nil {
		into[path] = value
	}
	switch value := value.(type) {
	case map[string]any:
		for key, item := range value {
			flatten(item, path+"."+key, indexed, into)
		}
	case []any:
		for i, item := range value {
			if indexed {
				flatten(item, fmt.Sprintf("%s[%d]", path, i), indexed, into)
			} else if _, isText := item.(string); !isText { // a list of warnings may be empty
				flatten(item, path+"[]", indexed, into)
			}
		}
	}
}

// numberChanged is false for text, which may be reworded.
func numberChanged(old, now string) bool {
	was, err := strconv.ParseFloat(old, 64)
	if err != nil {
		return false
	}
	is, err := strconv.ParseFloat(now, 64)
	return err != nil || !(math.Abs(is-was) <= sameNumber*max(math.Abs(was), 1))
}

func lostFromCSV(oldText, nowText string, values bool) (lost []string) {
	old, oldErr := csv.NewReader(strings.NewReader(oldText)).ReadAll()
	now, err := csv.NewReader(strings.NewReader(nowText)).ReadAll()
	if oldErr != nil || err != nil || len(now) < len(old) {
		return []string{fmt.Sprintf("%d rows, from %d: %v, %v", len(now), len(old), err, oldErr)}
	}
	if len(now[0]) < len(old[0]) || !slices.Equal(now[0][:len(old[0])], old[0]) {
		return []string{fmt.Sprintf("new columns go at the end:\nwas %s\nis  %s", old[0], now[0])}
	}
	for row := range old {
		for i, column := range old[0] {
			if values && numberChanged(old[row][i], now[row][i]) {
				lost = append(lost, fmt.Sprintf("%s in row %d was %s and is %s", column, row, old[row][i], now[row][i]))
			}
		}
	}
	return lost
}

func TestReleasedFlagsRemain(t *testing.T) {
	var lines [][]string
	for _, released := range releases {
		lines = append(lines, releasedList(t, released, "flags.txt")...)
	}
	for _, line := range lines {
		cmd, _, err := newRoot().Find(line[:1])
		if err != nil {
			t.Fatal(err)
		}
		flag, values := cmd.Flags().Lookup(line[1]), line[2:]
		isSwitch := slices.Equal(values, []string{"-"})
		if flag == nil || (flag.NoOptDefVal != "") != isSwitch {
			t.Errorf("%s --%s has gone, or is used in another way", line[0], line[1])
		} else if !isSwitch {
			for _, value := range values {
				if err := flag.Value.Set(value); err != nil {
					t.Errorf("%s --%s %s: %v", line[0], line[1], value, err)
				}
			}
		}
	}
}

func TestBrokenPromisesAreSeen(t *testing.T) {
	const object, table = `{"a":[{"x":1,"y":null}],"b":"text"}`, "a,b\n1,2\n"
	for _, c := range []struct {
		lost           func(old, now string, values bool) []string
		old, now       string
		values, broken bool
	}{
		{lostFromJSON, object, `{"a":[{"x":1,"y":2,"z":3}],"b":"reworded"}`, true, false},
		{lostFromJSON, object, `{"a":[{"x":2,"y":null}],"b":""}`, false, false},
		{lostFromJSON, object, `{"a":[{"x":2,"y":null}],"b":""}`, true, true},
		{lostFromJSON, object, `{"a":[{"x":1}],"b":""}`, false, true},
		{lostFromJSON, object, `{"a":[{"x":"1","y":null}],"b":""}`, false, true},
		{lostFromCSV, table, "a,b,c\n1,2,3\n", true, false},
		{lostFromCSV, table, "a,c,b\n1,3,2\n", false, true},
		{lostFromCSV, table, "a\n1\n", false, true},
		{lostFromCSV, table, "a,b\n1,\n", true, true},
	} {
		if lost := c.lost(c.old, c.now, c.values); (lost != nil) != c.broken {
			t.Errorf("from %s to %s: %q", c.old, c.now, lost)
		}
	}
}
