// Whither is a terminal explorer for RDAP: it shows where a query goes, why,
// and what comes back.
package main

import (
	"os"

	"whither/ui/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
