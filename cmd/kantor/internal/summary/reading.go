package summary

import (
	"io"
	"strings"
	"unicode/utf8"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
)

// WriteReading prints the table "What was read", if the outcome has it.
func WriteReading(w io.Writer, outcome job.Outcome) error {
	if len(outcome.Read) == 0 {
		return nil
	}
	places, width := make([]string, len(outcome.Read)), 0
	for i, line := range outcome.Read {
		places[i] = "  " + line.Cell.Address()
		if line.Opens {
			places[i] = line.Cell.Sheet
		}
		width = max(width, utf8.RuneCountInString(places[i]))
	}
	var lines strings.Builder
	lines.WriteString("  " + outcome.Language.Say("What was read:", "Что прочитано:") + "\n")
	for i, line := range outcome.Read {
		padding := strings.Repeat(" ", width-utf8.RuneCountInString(places[i]))
		lines.WriteString("    " + console.Safe(places[i]+padding+"  "+line.Found+" -> "+line.Taken) + "\n")
	}
	_, err := io.WriteString(w, lines.String())
	return err
}
