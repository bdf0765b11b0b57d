package recheck

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
)

type expr = formula.Expr

var one = formula.Number(1)

// rules are stated in this order. Each may use the quantities of those before it.
var rules = [...]func(*statement){
	(*statement).orderAims,
	(*statement).discounting,
	(*statement).levels,
	(*statement).choices,
	(*statement).actuals,
	(*statement).capacity,
	(*statement).yields,
	(*statement).sources,
	(*statement).blends,
	(*statement).demand,
	(*statement).supply,
	(*statement).receipts,
	(*statement).stock,
	(*statement).late,
	(*statement).routes,
	(*statement).balances,
	(*statement).shelfLife,
	(*statement).steps,
	(*statement).overtime,
	(*statement).machineTime,
	(*statement).crews,
	(*statement).limits,
	(*statement).ramps,
	(*statement).targets,
	(*statement).commitments,
	(*statement).totals,
	(*statement).reachAims,
}

// review gathers what all the statements about one claim find.
type review struct {
	// drawing is nil unless the rules are being written out, and saved unless they are read back.
	*drawing
	saved *Saved
	// draft leaves out the rules that a draft is costed for breaking.
	draft bool
	// hedge is nil unless the plan is one case of several.
	hedge *hedge

	// faults are the rules that the plans break, and flaws are those of the proofs.
	faults, flaws []domain.Problem
	whole         Whole
}

func (r *review) check(claim Claim) Findings {
	if claim.Hedge != nil {
		r.hedge = &hedge{Hedge: claim.Hedge}
	}
	var found Findings
	found.Unproved = r.checkAims(claim)
	if r.hedge != nil && (r.faults == nil || r.drawing != nil) {
		found.Hedged, found.CasesChecked = true, claim.AllCases
		found.HedgeProved = r.checkHedge(claim)
	}
	found.Faults, found.Whole = r.faults, r.whole
	if r.faults == nil {
		found.Faults = r.flaws
	}
	return found
}

// statement is the rules of one input, while they are applied to one plan.
type statement struct {
	*review
	text.Language
	in *domain.Input
	// labels is read for names and places alone.
	labels *domain.Plant
	goal   domain.Goal

	// plan and prices hold the figures, unless those are saved. With prices the statement is priced, and adds a proof.
	plan   *domain.Plan
	prices *domain.Prices
	priced bool
	chapter
	// repeated says that an earlier statement has checked the same plan, so that only the proof is new.
	repeated bool
	// In a drawing, sections are the statement's own, and lines counts those that nextLine has given to each topic.
	sections map[*topic]*Section
	lines    map[*topic]int

	entries
	timeline
	counts
	aims
	accounts
	proof
	*memory
}

// chapter tells the statements of one review apart.
type chapter struct {
	// scenario counts the cases of a hedge. The workbook's own is 0.
	scenario int
	// rank orders the proofs of one case.
	rank int
	// planSuffix ends the names of all figures, and priceSuffix then those of prices.
	planSuffix, priceSuffix string
	// planTitle starts the titles of all sections, and proofTitle ends those of the proof.
	planTitle, proofTitle string
}

func (r *review) newStatement(plant *domain.Plant, plan *domain.Plan) *statement {
	in := plant.Input
	s := &statement{review: r, Language: text.Language(in.Language), in: in, labels: plant, goal: goalOf(in), plan: plan}
	if r.drawing != nil {
		s.sections, s.lines = map[*topic]*Section{}, map[*topic]int{}
	}
	return s
}

func (s *statement) state() {
	s.readLabels()
	if !s.mismatched {
		s.layInput()
	}
	if s.mismatched {
		return
	}
	s.memory = spareMemory.Get().(*memory)
	defer s.release()
	for _, rule := range rules {
		rule(s)
	}
	if s.priced {
		s.prove()
	}
}

// nameOf is the name by which the record of a workbook knows a figure of this statement.
func (s *statement) nameOf(f *Figure) string {
	if f.price {
		return f.Name + s.planSuffix + s.priceSuffix
	}
	return f.Name + s.planSuffix
}

// figure reads the plan or its prices, and says whether any cell or list holds the item.
func (s *statement) figure(f *Figure, i int) (e expr, held bool) {
	if s.saved != nil {
		value, shown := s.saved.Read(s.nameOf(f), i)
		return formula.Number(value), shown
	}
	value, held := f.Of(s.plan, s.prices, i)
	if s.drawing == nil {
		return formula.Number(value), held
	}
	if s.scenario == 0 {
		if cell, shown := s.Shown(f, i); shown {
			return cell, true
		}
	}
	return formula.Number(s.Tidy(value)), false
}
