package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
)

// agreement is the relative difference up to which two solvers found the same optimum.
const agreement = 1e-6

// An answer is what the benchmark reads of a line of `kantor --json`.
type answer struct {
	File, Status string
	Objective    float64
	Scenarios    []answer
	Changes      struct{ Cells []json.RawMessage }
}

// answers runs Kantor with --json, outside any timing, and holds each workbook to a status.
func (b *bench) answers(status string, args ...string) ([]answer, error) {
	var stdout bytes.Buffer
	if _, err := executeInto(&stdout, append([]string{b.kantor, args[0], "--json"}, args[1:]...)); err != nil {
		return nil, err
	}
	var all []answer
	for lines := json.NewDecoder(&stdout); lines.More(); {
		var a answer
		if err := lines.Decode(&a); err != nil {
			return nil, err
		}
		if a.Status != status {
			return nil, fmt.Errorf("%s is %s, not %s", a.File, a.Status, status)
		}
		all = append(all, a)
	}
	return all, nil
}

func (b *bench) optima(paths []string) ([]answer, error) {
	return b.answers("optimal", append([]string{"solve", "--dry-run"}, paths...)...)
}

// checkPeer wants the peer to have printed Kantor's optimum for every workbook.
func checkPeer(output string, ours []answer) error {
	printed := map[string]float64{}
	for line := range strings.Lines(output) {
		file, figure, found := strings.Cut(strings.TrimSpace(line), " optimal ")
		if objective, err := strconv.ParseFloat(figure, 64); found && err == nil {
			printed[filepath.Base(file)] = objective
		}
	}
	for _, a := range ours {
		name := filepath.Base(a.File)
		if theirs, found := printed[name]; !found {
			return fmt.Errorf("%s: the peer printed no optimum", name)
		} else if !agree(a.Objective, theirs) {
			return fmt.Errorf("%s: Kantor found %v and the peer %v", name, a.Objective, theirs)
		}
	}
	return nil
}

func agree(x, y float64) bool { return math.Abs(x-y) <= agreement*max(1, math.Abs(x)) }
