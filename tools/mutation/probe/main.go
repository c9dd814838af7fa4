package main

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/tools/internal/usage"
)

// A trial hangs if it takes slowdown times its recorded CPU time, and grace more.
const (
	slowdown = 20
	grace    = 3 * time.Second
	// deadlocked is the time on the clock after which it hangs, however little CPU it uses.
	deadlocked = 5 * time.Minute
)

// trial is one call of the product. A random one is first run short. Only if that differs
// from the record in any bit is it run at full length, and judged within its intervals.
type trial struct {
	name   string
	random bool
	run    func(full bool) (results, error)
}

// lengths lists the values of full with which the trial is run.
func (t trial) lengths() []bool {
	if t.random {
		return []bool{false, true}
	}
	return []bool{false}
}

// record is what the intact product gave.
type record struct {
	Results results
	Took    time.Duration
}

func main() {
	recordTo, compareWith := flag.String("record", "", "save the results in this `file`"), flag.String("compare", "", "compare them with this `file`")
	seed := flag.Uint64("seed", 1, "seed of the simulations; comparing with another shows the probe's false alarms")
	flag.Parse()
	var trials []trial
	_, err := trial{run: func(bool) (_ results, err error) { // a mutant can hang in reading the scenarios too
		trials, err = allTrials(flag.Args(), *seed)
		return nil, err
	}}.runWithin(false, slowdown*grace)
	if err == nil && *recordTo != "" {
		err = save(*recordTo, trials)
	} else if err == nil {
		err = compare(*compareWith, trials)
	}
	if err != nil {
		fmt.Println(strings.ReplaceAll(err.Error(), "\n", " "))
		os.Exit(1)
	}
}

// allTrials puts the wards' exact ones first, as they are the cheaper and the sharper.
func allTrials(files []string, seed uint64) ([]trial, error) {
	wards, hospitals := scenarios.AllPresets(), scenarios.HospitalPresets()
	for _, file := range files {
		scenario, _, err := scenarios.LoadAny(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", strings.TrimSuffix(filepath.Base(file), ".yaml"), err)
		}
		switch s := scenario.(type) {
		case scenarios.Ward:
			wards = append(wards, s)
		case scenarios.Hospital:
			hospitals = append(hospitals, s)
		}
	}
	exact := limitTrials()
	var random []trial
	for _, w := range wards {
		exact = append(append(exact, scenarioTrial(w)), solverTrials(w)...)
		random = append(random, simulatorTrials(w, seed)...)
	}
	for _, h := range hospitals {
		random = append(random, hospitalTrials(h, seed)...)
	}
	return append(exact, random...), nil
}

// save stores, by each trial's name, a record for each of its lengths.
func save(path string, trials []trial) error {
	records := map[string][]record{}
	for _, t := range trials {
		for _, full := range t.lengths() {
			start := usage.CPU()
			r, err := t.run(full)
			if err != nil {
				return fmt.Errorf("%s: %w", t.name, err)
			}
			records[t.name] = append(records[t.name], record{r, usage.CPU() - start})
		}
	}
	var data bytes.Buffer
	return cmp.Or(gob.NewEncoder(&data).Encode(records), os.WriteFile(path, data.Bytes(), 0o644))
}

func compare(path string, trials []trial) error {
	var records map[string][]record
	data, err := os.ReadFile(path)
	if err = cmp.Or(err, gob.NewDecoder(bytes.NewReader(data)).Decode(&records)); err != nil {
		return err
	}
	for _, t := range trials {
		fmt.Printf("%s: crashes\n", t.name) // true if it is the last line
		if err := t.compare(records[t.name]); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		delete(records, t.name)
	}
	if len(records) > 0 {
		return fmt.Errorf("%s: is not offered", slices.Sorted(maps.Keys(records))[0])
	}
	fmt.Println("no result has changed")
	return nil
}

func (t trial) compare(records []record) error {
	for i, want := range records {
		got, err := t.runWithin(t.lengths()[i], slowdown*want.Took+grace)
		if err != nil || got.identical(want.Results) {
			return err
		}
		if i == len(records)-1 {
			return got.within(want.Results)
		}
	}
	return errors.New("was not offered before")
}

// runWithin gives up on a run that passes a limit of CPU time, and leaves it running.
func (t trial) runWithin(full bool, limit time.Duration) (results, error) {
	var r results
	done, deadline := make(chan error, 1), usage.CPU()+limit
	go func() {
		var err error
		r, err = t.run(full)
		done <- err
	}()
	// With a timer always pending Go cannot report a deadlock, so the clock ends that.
	for start := time.Now(); usage.CPU() < deadline && time.Since(start) < deadlocked; {
		select {
		case err := <-done:
			return r, err
		case <-time.After(time.Second):
		}
	}
	return nil, errors.New("hangs")
}
