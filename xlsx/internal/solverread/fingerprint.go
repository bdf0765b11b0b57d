package solverread

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"math"
	"strconv"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// Fingerprint condenses the question that a model asks, to the twelve digits that survive a
// save in any program. The values saved in the variable cells count only if withPlan is set.
func Fingerprint(m *solvermodel.Model, withPlan bool) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	// Writing to a hash does not fail.
	texts := func(all ...string) {
		for _, s := range all {
			_, _ = w.WriteString(s)
			_ = w.WriteByte(0)
		}
	}
	numbers := func(all ...float64) {
		for _, v := range all {
			_, _ = w.Write(append(strconv.AppendUint(w.AvailableBuffer(), math.Float64bits(layout.Tidy(v)), 32), 0))
		}
	}
	named := func(n solvermodel.Named) {
		texts(n.Cell.Sheet, n.Name)
		numbers(float64(n.Cell.Row), float64(n.Cell.Column))
	}
	terms := func(all []solvermodel.Term) {
		numbers(float64(len(all)))
		for _, t := range all {
			numbers(float64(t.Variable), t.Coefficient)
		}
	}
	texts(m.Sheet, string(m.Language), string(m.Goal))
	for _, p := range m.Problems {
		if p.Severity == model.Error {
			texts(p.Cell.String(), p.Message)
		}
	}
	named(m.Objective.Named)
	numbers(m.Objective.Constant)
	terms(m.Objective.Terms)
	for _, v := range m.Variables {
		named(v.Named)
		texts(strconv.FormatBool(v.NonNegative), strconv.FormatBool(v.Binary), strconv.FormatBool(v.Integer))
		if withPlan && !math.IsNaN(v.Saved) {
			numbers(v.Saved)
		}
	}
	for _, c := range m.Constraints {
		named(c.Named)
		texts(string(c.Relation), c.Right.String())
		numbers(c.LeftConstant, c.RightConstant)
		terms(c.Terms)
	}
	for _, s := range m.Subtotals {
		terms(s.Terms)
	}
	for _, p := range m.Permutations {
		for _, j := range p.Variables {
			numbers(float64(j), float64(len(p.Variables)))
		}
	}
	_ = w.Flush()
	return hex.EncodeToString(hash.Sum(nil)[:12])
}
