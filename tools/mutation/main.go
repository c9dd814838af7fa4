package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
)

func main() {
	seed := flag.Uint64("seed", 1, "seed of the draw")
	count := flag.Int("mutants", 150, "how many mutants to draw; those that do not compile are not counted")
	only := flag.String("only", "", "try only the mutants at these places, as `FILE:LINE:COLUMN,...`")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*seed, *count, *only); err != nil {
		log.Fatal(err)
	}
}

// run prints a line for each mutant, and the totals on standard error.
func run(seed uint64, count int, only string) error {
	scratch, err := os.MkdirTemp("", "mutation")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	mutants, err := listMutants(scratch)
	if err != nil {
		return err
	}
	log.Printf("there are %d mutants", len(mutants))
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(mutants), func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })
	if only != "" {
		mutants = slices.DeleteFunc(mutants, func(m mutant) bool { return !slices.Contains(strings.Split(only, ","), m.place()) })
	}
	s, err := newStudy(scratch)
	if err != nil {
		return err
	}
	fmt.Println("mutant\tverdict\tchange\tvalidate")
	totals := tally{}
	for _, m := range mutants {
		if totals.drawn() == count {
			break
		}
		found, err := s.try(m)
		if err != nil {
			return fmt.Errorf("%v: %w", m, err)
		}
		totals[found.verdict]++
		fmt.Printf("%v\t%s\t%s\t%s\n", m, found.verdict, found.change, found.how)
	}
	log.Print(totals)
	return nil
}

// tally counts mutants by their verdict.
type tally map[verdict]int

func (t tally) harmful() int { return t[caught] + t[survived] }
func (t tally) drawn() int   { return t.harmful() + t[harmless] }

func (t tally) String() string {
	return fmt.Sprintf("%d mutants compile, and %d of them change a result. validate catches %d (%.1f%%).",
		t.drawn(), t.harmful(), t[caught], 100*float64(t[caught])/float64(t.harmful()))
}
