package xlsx

import (
	"slices"
	"strings"
	"time"

	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/memory"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/solverread"
)

// Compare gives the results of the Models their Changes, from the last good plans that solved
// remembers: the workbook itself, or an earlier solved copy of it. It comes before WriteResults.
func (s *SolverWorkbook) Compare(results []*solvermodel.Result, solved *Workbook, now time.Time) {
	s.plans = nil
	if !s.forgets() {
		s.plans = changes.CompareModels(results, solved.past(), now, func(m *solvermodel.Model) string { return solverread.Fingerprint(m, false) })
	}
}

// Diff is Compare with the results of another workbook's models. Nothing is kept.
func (*SolverWorkbook) Diff(results, earlier []*solvermodel.Result) {
	changes.BetweenModels(earlier, results)
}

// forgets reports whether the workbook is to keep no previous plan. One without a Settings sheet says so by a defined name.
func (s *SolverWorkbook) forgets() bool {
	if reading, _ := s.plain.reading(); s.HasTables() && reading.Forgets {
		return true
	}
	return slices.ContainsFunc(s.file.DefinedNames(), func(n ooxml.DefinedName) bool {
		named := strings.EqualFold(n.Name, "Keep_previous_plan") || strings.EqualFold(n.Name, "Хранить_прошлый_план")
		return named && slices.Contains([]string{"false", "0", "no", "нет"}, strings.ToLower(strings.Trim(n.Formula, `=" `)))
	})
}

// withPlans is a record with the plans of the models in place of earlier ones.
func (s *SolverWorkbook) withPlans(sections memory.Sections) memory.Sections {
	if sections == nil {
		sections = memory.Sections{}
	}
	delete(sections, memory.OldModels)
	delete(sections, memory.Models)
	if s.plans != nil {
		sections[memory.Models] = s.plans
	}
	return sections
}
