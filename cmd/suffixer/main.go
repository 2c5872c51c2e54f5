// Suffixer finds repeats, shared sequence and patterns in genomes.
//
// Each verb is one file that calls addVerb from its init function; dump.go is
// the model. Run "suffixer --help" for the verbs.
package main

import "os"

func main() { os.Exit(execute(os.Args[1:])) }

// execute runs one command line and returns its exit status.
func execute(args []string) int {
	root := newRoot()
	root.SetArgs(args)
	ctx := watchSignals()
	cmd, err := checkVerb(root, args)
	if err == nil {
		cmd, err = root.ExecuteContextC(ctx)
	}
	return conclude(ctx, cmd, err)
}
