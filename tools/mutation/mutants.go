package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// mutated are the folders under study, with all below them.
var mutated = []string{"scenarios", "sim", "analytic"}

// replacements gives, for each of Gremlins' mutators, what it puts in an operator's
// place. Gremlins reports only the mutator and the position.
var replacements = map[string]map[string]string{
	"ARITHMETIC_BASE":         {"+": "-", "-": "+", "*": "/", "/": "*", "%": "*"},
	"CONDITIONALS_BOUNDARY":   {">=": ">", ">": ">=", "<=": "<", "<": "<="},
	"CONDITIONALS_NEGATION":   {"==": "!=", "!=": "==", ">=": "<", ">": "<=", "<=": ">", "<": ">="},
	"INCREMENT_DECREMENT":     {"++": "--", "--": "++"},
	"INVERT_ASSIGNMENTS":      {"+=": "-=", "-=": "+=", "*=": "/=", "/=": "*="},
	"INVERT_BITWISE":          {"&": "|", "|": "&", "^": "&", "&^": "&", "<<": ">>", ">>": "<<"},
	"INVERT_BWASSIGN":         {"&=": "|=", "|=": "&=", "^=": "&=", "&^=": "&=", "<<=": ">>=", ">>=": "<<="},
	"INVERT_LOGICAL":          {"&&": "||", "||": "&&"},
	"INVERT_LOOPCTRL":         {"break": "continue", "continue": "break"},
	"INVERT_NEGATIVES":        {"-": "+"},
	"REMOVE_SELF_ASSIGNMENTS": {"+=": "=", "-=": "=", "*=": "=", "/=": "=", "%=": "=", "&=": "=", "|=": "=", "^=": "=", "&^=": "=", "<<=": "=", ">>=": "="},
}

// mutant is one operator replaced by another.
type mutant struct {
	file         string
	line, column int // from 1; columns count bytes
	from, to     string
}

func (m mutant) place() string  { return fmt.Sprintf("%s:%d:%d", m.file, m.line, m.column) }
func (m mutant) String() string { return fmt.Sprintf("%s %s to %s", m.place(), m.from, m.to) }

// offset is the index in the source of the mutant's operator.
func (m mutant) offset(source []byte) int {
	return len(bytes.Join(bytes.SplitAfter(source, []byte("\n"))[:m.line-1], nil)) + m.column - 1
}

// apply returns the mutated source. The spaces keep the new operator apart from its neighbours.
func (m mutant) apply(source []byte) []byte {
	at := m.offset(source)
	return slices.Concat(source[:at], []byte(" "+m.to+" "), source[at+len(m.from):])
}

// operatorAt gives the token with which the source begins.
func operatorAt(source []byte) string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	_, operator, _ := s.Scan()
	return operator.String()
}

// listMutants gives every mutant once, in a fixed order.
func listMutants(scratch string) (all []mutant, err error) {
	gremlins, err := output("go", "-C", "tools/gremlins", "tool", "-n", "gremlins")
	if err != nil {
		return nil, err
	}
	report := filepath.Join(scratch, "gremlins.json")
	// Even a dry run measures the tests' coverage. That is not needed, so none is run.
	command := []string{"env", "GOFLAGS=" + os.Getenv("GOFLAGS") + " -run=^$", gremlins, "unleash", "--dry-run", "--output", report}
	for mutator := range replacements {
		command = append(command, "--"+strings.ToLower(strings.ReplaceAll(mutator, "_", "-")))
	}
	for _, folder := range mutated {
		if _, err := output(append(command, "./"+folder)...); err != nil {
			return nil, err
		}
		found, err := readReport(report, folder)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	slices.SortFunc(all, func(a, b mutant) int { return cmp.Compare(a.String(), b.String()) })
	return slices.Compact(all), nil
}

// readReport reads the mutants that Gremlins found in a folder.
func readReport(path, folder string) (mutants []mutant, err error) {
	var report struct {
		Files []struct {
			Name      string `json:"file_name"`
			Mutations []struct {
				Type         string
				Line, Column int
			}
		}
	}
	data, err := os.ReadFile(path)
	if err = cmp.Or(err, json.Unmarshal(data, &report)); err != nil {
		return nil, err
	}
	for _, file := range report.Files {
		name := filepath.Join(folder, file.Name)
		source, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		for _, found := range file.Mutations {
			m := mutant{file: name, line: found.Line, column: found.Column}
			m.from = operatorAt(source[m.offset(source):])
			m.to = replacements[found.Type][m.from]
			if m.to != "" {
				mutants = append(mutants, m)
			}
		}
	}
	return mutants, nil
}
