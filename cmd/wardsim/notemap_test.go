package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func noteMap(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../../docs/note-map.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

// declaredIn lists a folder's functions as package.Function and package.Type.Method.
func declaredIn(t *testing.T, folder string, names map[string]bool) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("../..", folder, "*.go"))
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				owner := filepath.Base(folder)
				if f.Recv != nil {
					owner += "." + strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*")
				}
				names[owner+"."+f.Name.Name] = true
			}
		}
	}
}

func TestNoteMapNamesRealFunctions(t *testing.T) {
	declared := map[string]bool{}
	for _, folder := range []string{"scenarios", "sim", "analytic", "analytic/internal/diffusion", "validate", "validate/internal/theorem", "internal/show/figure"} {
		declaredIn(t, folder, declared)
	}
	named := regexp.MustCompile("`(\\w+(?:\\.\\w+)+)`").FindAllStringSubmatch(noteMap(t), -1)
	if len(named) == 0 {
		t.Fatal("the page names no function")
	}
	for _, name := range named {
		if !declared[name[1]] {
			t.Errorf("there is no function %s", name[1])
		}
	}
}

// The examples are run with the rest of the docs', so this covers the tables too.
func TestNoteMapsCommandsAreAmongItsExamples(t *testing.T) {
	page := noteMap(t)
	for _, command := range regexp.MustCompile("\\| `(--[^`]*)`").FindAllStringSubmatch(page, -1) {
		if !regexp.MustCompile(`\n\$ wardsim .* ` + command[1]).MatchString(page) {
			t.Errorf("no example runs %s", command[1])
		}
	}
}

func TestNoteMapHasEveryEquationOnceAndInOrder(t *testing.T) {
	const equations = 46
	last := 0
	for _, row := range regexp.MustCompile(`(?m)^\| \((\d+)\)(?:–\((\d+)\))? \|`).FindAllStringSubmatch(noteMap(t), -1) {
		first, _ := strconv.Atoi(row[1])
		if first != last+1 {
			t.Errorf("(%d) follows (%d)", first, last)
		}
		end, _ := strconv.Atoi(row[2]) // 0 for a single equation
		last = max(first, end)
	}
	if last != equations {
		t.Errorf("the last equation is (%d), want (%d)", last, equations)
	}
}
