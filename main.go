// Corebounce simulates a core-collapse supernova, live in the terminal.
package main

import (
	"os"

	"corebounce/ui/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
