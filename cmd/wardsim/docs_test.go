package main

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The manual's pages are tested side by side, each in a new folder that holds the
// files of docs/examples:
//
//   - A block marked "yaml file=ward.yaml" is written to that file, and a Go test
//     file so marked is run.
//   - In a block marked "console", each "$ wardsim ..." is run. It may end in
//     "> file" and in "# exit status N". The lines below it must be in its output,
//     in order; "..." marks a gap.
var updateDocs = flag.Bool("update-docs", false, "rewrite the numbers in the docs' examples from the real output")

var (
	fenced     = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	shellWord  = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
	numbers    = regexp.MustCompile(`\s*[-+]?\d[\d.,e-]*\s*|\s+|-{3,}`)
	localLink  = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	notAnchor  = regexp.MustCompile(`[^\pL\d _-]`)
	exitStatus = regexp.MustCompile(`\s+# exit status (\d)$`)
)

func pages(t *testing.T) (repo string, paths []string) {
	t.Helper()
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	for _, pattern := range []string{"*.md", "docs/*.md"} {
		found, _ := filepath.Glob(filepath.Join(repo, pattern))
		paths = append(paths, found...)
	}
	if len(paths) == 0 {
		t.Fatal("no docs found")
	}
	return repo, paths
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func writeText(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestDocsExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	repo, paths := pages(t)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(filepath.Join(repo, "docs", "examples"))); err != nil {
				t.Fatal(err)
			}
			page := readText(t, path)
			updated := fenced.ReplaceAllStringFunc(page, func(block string) string {
				parts := fenced.FindStringSubmatch(block)
				if _, file, ok := strings.Cut(parts[1], " file="); ok {
					runFile(t, repo, filepath.Join(dir, file), parts[2])
				} else if parts[1] == "console" {
					return "```console\n" + runConsoleIn(t, dir, parts[2]) + "```"
				}
				return block
			})
			if *updateDocs && updated != page {
				writeText(t, path, updated)
			}
		})
	}
}

func runFile(t *testing.T, repo, path, text string) {
	t.Helper()
	writeText(t, path, text)
	if strings.HasSuffix(path, "_test.go") {
		test := exec.CommandContext(t.Context(), "go", "test", path)
		test.Dir = repo
		if out, err := test.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", path, err, out)
		}
	}
}

// runConsole checks a console block in the working folder.
func runConsole(t *testing.T, block string) {
	t.Helper()
	runConsoleIn(t, ".", block)
}

// runConsoleIn checks a console block, and returns it with its numbers brought up to date.
func runConsoleIn(t *testing.T, dir, block string) string {
	t.Helper()
	lines := strings.Split(strings.ReplaceAll(block, "\\\n", "\x00"), "\n")
	var command string
	var output []string
	for i, line := range lines {
		if typed, ok := strings.CutPrefix(line, "$ "); ok {
			command, output = typed, runCommandIn(t, dir, strings.ReplaceAll(typed, "\x00", " "))
			continue
		}
		if text := strings.TrimSpace(line); text == "" || text == "..." {
			continue
		}
		at := slices.Index(output, line)
		if at < 0 && *updateDocs {
			at = closest(output, line)
		}
		if at < 0 {
			t.Errorf("%s\ndoes not go on to print\n%s\nbut\n%s", command, line, strings.Join(output, "\n"))
			continue
		}
		lines[i], output = output[at], output[at+1:]
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\x00", "\\\n")
}

// closest finds the first line with the same words, if possible with the same first cell too.
func closest(output []string, line string) int {
	alike := func(other string) bool {
		return numbers.ReplaceAllString(other, "") == numbers.ReplaceAllString(line, "")
	}
	first := func(text string) string { return strings.Fields(text + " .")[0] }
	if at := slices.IndexFunc(output, func(other string) bool { return alike(other) && first(other) == first(line) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(output, func(other string) bool { return other != "" && alike(other) })
}

func runCommand(t *testing.T, typed string) []string {
	t.Helper()
	return runCommandIn(t, ".", typed)
}

// runCommandIn gives the lines that a command prints. It starts the wardsim that
// TestMain put on the path, since only a process can have a folder of its own.
func runCommandIn(t *testing.T, dir, typed string) []string {
	t.Helper()
	want := 0
	if m := exitStatus.FindStringSubmatch(typed); m != nil {
		want, _ = strconv.Atoi(m[1])
	}
	words := shellWord.FindAllString(typed, -1)
	if comment := slices.Index(words, "#"); comment >= 0 {
		words = words[:comment]
	}
	for i, word := range words {
		words[i] = strings.Trim(word, `'"`)
	}
	if words[0] != "wardsim" {
		t.Fatalf("a console block can run only wardsim, not: %s", typed)
	}
	var screen, file bytes.Buffer
	stdout, target := &screen, ""
	if at := slices.Index(words, ">"); at >= 0 {
		words, stdout, target = words[:at], &file, words[at+1]
	}
	command := exec.CommandContext(t.Context(), "wardsim", words[1:]...)
	command.Dir, command.Stdout, command.Stderr = dir, stdout, &screen
	err := command.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	if got := command.ProcessState.ExitCode(); got != want {
		t.Errorf("%s: exit status %d, want %d\n%s", typed, got, want, &screen)
	}
	if target != "" {
		writeText(t, filepath.Join(dir, target), file.String())
	}
	return strings.Split(screen.String(), "\n")
}

// The README's first command must pass as it stands there.
func TestReadmesMainJob(t *testing.T) {
	t.Parallel()
	job := regexp.MustCompile(`(?m)^go run \./cmd/(wardsim [^#\n]*)`).FindStringSubmatch(readText(t, "../../README.md"))
	if job == nil {
		t.Fatal("the README runs no command")
	}
	if output := strings.Join(runCommand(t, job[1]), "\n"); !strings.Contains(output, "PASS: all") || !strings.Contains(output, "Theorem 1") {
		t.Errorf("%s printed\n%s", job[1], output)
	}
}

func TestDocsLinks(t *testing.T) {
	_, paths := pages(t)
	for _, path := range paths {
		for _, link := range localLink.FindAllStringSubmatch(fenced.ReplaceAllString(readText(t, path), ""), -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if link[2] != "" && !slices.Contains(anchors(readText(t, target)), link[2]) {
				t.Errorf("%s: %s has no heading %q", path, target, link[2])
			}
		}
	}
}

func anchors(page string) (names []string) {
	for line := range strings.Lines(page) {
		if strings.HasPrefix(line, "#") {
			names = append(names, strings.ReplaceAll(strings.TrimSpace(notAnchor.ReplaceAllString(strings.ToLower(line), "")), " ", "-"))
		}
	}
	return names
}

// The recipes and the studies name files and packages, which move.
func TestDocsNameRealPaths(t *testing.T) {
	repo, paths := pages(t)
	named := regexp.MustCompile(`[\x60 ](?:\./)?((?:scenarios|sim|analytic|validate|cmd|internal|tools|scripts|docs|\.ci)/[\w./-]*\w)`)
	for _, page := range paths {
		for _, name := range named.FindAllStringSubmatch(readText(t, page), -1) {
			if _, err := os.Stat(filepath.Join(repo, name[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	_, paths := pages(t)
	var manual string
	for _, path := range paths {
		manual += readText(t, path)
	}
	for _, cmd := range newRoot().Commands() {
		if !strings.Contains(manual, "wardsim "+cmd.Name()) || cmd.Example == "" {
			t.Errorf("%s lacks an example, in the docs or in its help", cmd.Name())
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !regexp.MustCompile(`--` + f.Name + `[^\w-]`).MatchString(manual) {
				t.Errorf("%s --%s is not in the docs", cmd.Name(), f.Name)
			}
		})
	}
}

// The examples of --help are parsed, not run: some take minutes by design.
func TestHelpExamplesParse(t *testing.T) {
	root := newRoot()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		for line := range strings.Lines(cmd.Example) {
			typed, _, _ := strings.Cut(strings.Split(line, " #")[0], " > ")
			words := shellWord.FindAllString(typed, -1)
			if len(words) == 0 || words[0] != "wardsim" {
				continue
			}
			found, args, err := newRoot().Find(words[1:])
			if err == nil {
				err = found.ParseFlags(args)
			}
			if err == nil {
				err = found.ValidateArgs(found.Flags().Args())
			}
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
	}
}
