// Kantor finds the best production plan for an Excel workbook and adds result
// sheets to it. Run "kantor help", or see docs/commands.md.
package main

import "os"

func main() {
	os.Exit(int(run(commandLine())))
}
