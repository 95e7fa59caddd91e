// Whither is a terminal explorer for the Registration Data Access Protocol (RDAP).
// It shows which server a query goes to and why, and fetches the answer.
package main

import (
	"os"

	"whither/ui/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
