package main

import (
	"path/filepath"
	"strings"
	"testing"

	"kantor/internal/text"
)

func TestWorkedPagesQuoteWhatKantorFinds(t *testing.T) {
	for kind, sample := range map[string]string{"year": "acids-years", "blend": "alloy", "network": "depots"} {
		page := string(load(t, filepath.Join("..", "docs", kind+".md")))
		for _, name := range []string{filepath.Join("templates", kind+"-example"), sample} {
			cost := strings.TrimSuffix(text.English.Fixed(solveSample(t, name).Plan.Objective, 2), ".00")
			if !strings.Contains(page, cost) {
				t.Errorf("%s.md does not give %s for %s", kind, cost, name)
			}
		}
	}
}
