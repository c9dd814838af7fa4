package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// changeFlags adds the changes that compare tries.
func changeFlags(cmd *cobra.Command, c *whatif.Changes) {
	addBedsFlag(cmd, c)
	flags := cmd.Flags()
	flags.Func("shift-discharges", "`HOURS` to move discharges by: -2 is earlier, 2 is later", eachItem(func(text string) error {
		hours, inPercent, err := parseAmount(text)
		if inPercent {
			return errors.New("a time of day has no per cent; give hours, such as -2")
		}
		c.ShiftHours = append(c.ShiftHours, hours)
		return err
	}))
	flags.Func("change-demand", "`PERCENT` to add to the arrivals, such as 5%,-10%", eachItem(func(text string) error {
		const leastPlain = 2 // a smaller number could as well be a share or a factor, as 0.1 and 1.1 could
		percent, marked, err := parseAmount(text)
		if err == nil && !marked && percent != 0 && math.Abs(percent) < leastPlain {
			return fmt.Errorf("the change is in per cent, so a tenth more is 10%%; if you do mean %[1]v per cent, write %[1]v%%", percent)
		}
		c.DemandPercent = append(c.DemandPercent, percent)
		return err
	}))
	flags.Func("change-stay", "`DAYS` or per cent to add to the mean stay: -0.5 and -10% are shorter", eachItem(func(text string) error {
		amount, inPercent, err := parseAmount(text)
		switch {
		case inPercent && amount <= -100:
			return errors.New("no stay can vanish; take off less than 100%")
		case inPercent:
			c.StayPercent = append(c.StayPercent, amount)
		default:
			c.StayDays = append(c.StayDays, amount)
		}
		return err
	}))
	flags.BoolVar(&c.Weekends, "weekend-discharges", false, "try discharging on Saturday and Sunday at the weekday rate")
	flags.BoolVar(&c.Combine, "combine", false, "also try changes of different kinds together")
}

// eachItem makes a flag of values between commas, which may be given more than once.
func eachItem(set func(item string) error) func(string) error {
	return func(text string) error {
		for item := range strings.SplitSeq(text, ",") {
			if err := set(item); err != nil {
				return fmt.Errorf("%q: %w", item, err)
			}
		}
		return nil
	}
}

// parseAmount reads a finite number as any other flag does, but it may end in %.
func parseAmount(text string) (_ float64, inPercent bool, err error) {
	number, inPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	x := new(float64)
	err = optional{&x}.Set(strings.TrimSpace(number))
	return *x, inPercent, err
}

// wardBedsPart matches WARD=N and the comma or plus after it. A name may hold either.
var wardBedsPart = regexp.MustCompile(`^(.+?)=\s*([-+]?[^-+,=]+)(,|\+|$)`)

// addBedsFlag adds --add-beds. Commas part alternatives, and + joins the parts of one.
func addBedsFlag(cmd *cobra.Command, c *whatif.Changes) {
	const usage = "`BEDS` to add, such as 2,5,10%, or in a hospital A=6+C=-6; negative takes beds away"
	ofOneWard := eachItem(func(text string) error {
		part, err := parseBeds("", text)
		if part.Percent != 0 {
			c.WardBeds = append(c.WardBeds, []whatif.WardBeds{part})
		} else {
			c.AddBeds = append(c.AddBeds, part.Beds)
		}
		return err
	})
	cmd.Flags().Func("add-beds", usage, func(text string) error {
		if !strings.Contains(text, "=") {
			return ofOneWard(text)
		}
		var parts []whatif.WardBeds
		for {
			match := wardBedsPart.FindStringSubmatch(text)
			if match == nil {
				return fmt.Errorf("%q is not WARD=N; write as in A=2,A=6+C=-6", text)
			}
			part, err := parseBeds(strings.TrimSpace(match[1]), match[2])
			if err != nil {
				return fmt.Errorf("%q: %w", match[2], err)
			}
			parts, text = append(parts, part), text[len(match[0]):]
			if match[3] != "+" {
				c.WardBeds, parts = append(c.WardBeds, parts), nil
			}
			if match[3] == "" {
				return nil
			}
		}
	})
}

func parseBeds(ward, text string) (whatif.WardBeds, error) {
	const mostPercent = 10_000
	part := whatif.WardBeds{Ward: ward}
	percent, inPercent, err := parseAmount(text)
	switch {
	case !inPercent:
		err = (&whole[int]{&part.Beds, -scenarios.MaxBeds, scenarios.MaxBeds}).Set(strings.TrimSpace(text))
	case percent < -100 || percent > mostPercent:
		err = fmt.Errorf("give a change from -100%% to %d%%", mostPercent)
	default:
		part.Percent = percent
	}
	return part, err
}
