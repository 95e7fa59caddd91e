// Command libraries links all of whither and does nothing. Its run time is the lower bound for every
// command: loading the program and initializing its libraries.
package main

import (
	"os"

	"whither/ui/cli"
)

func main() {
	if len(os.Args) > 1 {
		cli.Main(os.Args[1:])
	}
}
