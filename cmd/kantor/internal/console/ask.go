package console

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"sync"
	"time"
)

// typed has one reader for all questions, since a read that was given up cannot be taken back.
var typed = sync.OnceValue(func() <-chan string {
	lines := make(chan string)
	go func() {
		defer close(lines)
		for input := bufio.NewScanner(os.Stdin); input.Scan(); {
			lines <- input.Text()
		}
	}()
	return lines
})

// Attended reports whether there may be a person to ask.
func Attended() bool { return IsTerminal(os.Stdin) && IsTerminal(os.Stdout) }

// Ask prints a question and waits for a line, but not for ever: it may have been a scheduler that opened the window.
func Ask(ctx context.Context, question string, patience time.Duration) (answer string, given bool) {
	fmt.Print(question)
	select {
	case answer, given = <-typed():
	case <-time.After(patience):
	case <-ctx.Done():
	}
	return answer, given
}
