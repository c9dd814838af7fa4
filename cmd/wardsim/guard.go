package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wardsim/wardsim/internal/base/safefile"
)

// The flags of any command that name a file. A test takes any other such flag for an output, and fails.
var (
	outputFlags = []string{"out", "plot", "trace"}
	inputFlags  = []string{"against", "wards"}
)

// guardOutputs runs before every command. It refuses an output that could not be
// written, or that would replace an input, another output or the printed result.
func guardOutputs(cmd *cobra.Command, args []string) error {
	inputs := slices.Clone(args)
	for _, name := range inputFlags {
		inputs = append(inputs, filesOf(cmd, name)...)
	}
	earlier := map[string]string{} // paths by flag
	for _, name := range outputFlags {
		for _, path := range filesOf(cmd, name) {
			if err := checkOutput(cmd, name, path, inputs, earlier); err != nil {
				return err
			}
			earlier[name] = path
		}
	}
	return nil
}

func checkOutput(cmd *cobra.Command, flag, path string, inputs []string, earlier map[string]string) error {
	if safefile.IsStream(path) {
		return nil
	}
	isOutput := func(other string) bool { return safefile.Same(path, other) }
	if slices.ContainsFunc(inputs, func(input string) bool { return exists(input) && isOutput(input) }) || isOpen(cmd.InOrStdin(), path) {
		return fmt.Errorf("%s: it is an input of this command, and would be overwritten; give --%s another name", path, flag)
	}
	for otherFlag, other := range earlier {
		if isOutput(other) {
			return fmt.Errorf("%s: --%s and --%s name the same file; give two", path, otherFlag, flag)
		}
	}
	if isOpen(cmd.OutOrStdout(), path) || isOpen(cmd.ErrOrStderr(), path) {
		return fmt.Errorf("%s: what the command prints is sent there too, and would be lost; give --%s another name", path, flag)
	}
	return safefile.Check(path)
}

// filesOf lists the files that a flag was given. A folder, such as a sweep's, guards itself.
func filesOf(cmd *cobra.Command, name string) []string {
	flag := cmd.Flags().Lookup(name)
	if flag == nil || !flag.Changed || placeholder(flag) == "DIR" {
		return nil
	}
	if several, ok := flag.Value.(pflag.SliceValue); ok {
		return several.GetSlice()
	}
	return []string{flag.Value.String()}
}

// placeholder is the word that stands for a flag's value in the help, such as FILE.
func placeholder(flag *pflag.Flag) string {
	word, _ := pflag.UnquoteUsage(flag)
	return word
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// isOpen reports whether one of a command's standard streams is the file at path.
func isOpen(stream any, path string) bool {
	file, ok := stream.(*os.File)
	return ok && safefile.Holds(file, path)
}
