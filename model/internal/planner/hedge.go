package planner

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/recheck"
	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// hedges reports whether some scenario has a probability.
func hedges(in *domain.Input) bool {
	return slices.ContainsFunc(in.Scenarios, func(s domain.Scenario) bool { return s.Probability.Given })
}

// doubt is the cases of a hedge, while it is being found.
type doubt struct {
	searcher
	// cases have their plants as yet without commitments.
	cases []domain.Case
	until int
	// plain is the workbook's own best plan, joint all the cases side by side, and outcome the solution of that.
	plain   *Finding
	joint   *rules.Joint
	outcome *explain.Outcome
}

// newDoubt resolves the cases. It is nil if one of them has an error.
func newDoubt(own *domain.Plant) (*doubt, []domain.Problem) {
	in := own.Input
	d := &doubt{cases: []domain.Case{{Plant: own, Probability: 1}}}
	d.until = max(0, slices.IndexFunc(own.Periods, func(t domain.Period) bool { return t.Name.Text == in.Settings.DecideNowUntil.Text }))
	for _, scenario := range in.Scenarios {
		if !scenario.Probability.Given {
			continue
		}
		plant, problems := checkedPlant(scenario.Apply(in))
		if plant == nil {
			return nil, inScenario(text.Language(in.Language), scenario.Name, errorsOf(problems))
		}
		d.cases = append(d.cases, domain.Case{Name: scenario.Name, Probability: scenario.Probability.Value, Plant: plant})
		d.cases[0].Probability -= scenario.Probability.Value
	}
	d.cases[0].Probability = max(0, tolerance.Cancel(d.cases[0].Probability, 1))
	return d, nil
}

func errorsOf(problems []domain.Problem) []domain.Problem {
	return slices.DeleteFunc(problems, func(p domain.Problem) bool { return p.Severity != domain.Error })
}

func inScenario(l text.Language, name domain.Name, problems []domain.Problem) []domain.Problem {
	for i := range problems {
		problems[i].Message = l.Say("In the scenario {0}: {1}", "В сценарии {0}: {1}", l.Quote(name.Text), problems[i].Message)
		if problems[i].Cell.Row == 0 {
			problems[i].Cell = name.Cell
		}
	}
	return problems
}

// The shares of the time that is left, for the workbook's own plan, for the hedge, and for the cases under it.
const plainShare, jointShare, casesShare = 0.15, 0.7, 0.6

// hedge finds one set of decisions for all the cases, and returns the workbook's own case under them.
// The finding is nil if a case has an error.
func (s searcher) hedge(ctx context.Context, own *rules.Program) (*Finding, []domain.Problem) {
	d, problems := newDoubt(own.Plant)
	if d == nil {
		return nil, problems
	}
	d.searcher = s
	early, stop := explain.Share(ctx, plainShare)
	d.plain = s.search(early, own, nil)
	stop()
	if d.plain.Status == domain.Infeasible || d.plain.Status == domain.Invalid {
		return d.plain, nil
	}

	d.joint = rules.Join(d.cases, d.until)
	d.joint.BoundByCost(ctx)
	if len(d.joint.Faults) == 0 {
		options := s.options(d.joint.Program, nil)
		options.Guess = nil
		early, stop = explain.Share(ctx, jointShare)
		d.outcome = d.joint.Solve(early, options)
		stop()
	}
	if len(d.joint.Faults) > 0 {
		return nil, d.joint.Faults
	}
	if d.outcome.X == nil {
		found := &Finding{Program: own, searcher: s, outcome: d.plain.outcome, Status: domain.Status(d.outcome.Status)}
		if found.Status == domain.Infeasible || found.Status == domain.Unbounded {
			found.doubted = d
		}
		return found, nil
	}
	s.tell.Announce("solving the cases")
	return d.settle(ctx), nil
}

// settle finds the best way on from the common decisions in each case, and what the hedge is worth.
func (d *doubt) settle(ctx context.Context) *Finding {
	x := explain.CleanValues(d.outcome.Priced, d.outcome.X, tolerance.Rounding)
	d.joint.CloseIdle(d.outcome.Priced, x, false)
	h := &domain.Hedge{Risk: pick(d.joint.Worst, domain.WorstCase, domain.Average), Until: d.until, Cases: slices.Clone(d.cases), Worst: -inf}
	findings := make([]*Finding, len(d.cases))
	patient, stop := explain.WithGrace(ctx)
	defer stop()
	inParallel(len(d.cases), func(c int) {
		s := d.quiet()
		s.guess = d.joint.WholeNumbers(c, x)
		share, stop := explain.Share(ctx, min(casesShare, 2/float64(len(d.cases)-c)))
		defer stop()
		commitments := d.joint.Commitments(c, x)
		findings[c] = s.search(share, committed(ctx, d.cases[c].Plant, commitments), nil)
		if findings[c].Plan == nil {
			findings[c] = s.given(patient, d.cases[c].Plant, commitments)
		}
	})
	own := findings[0]
	own.searcher = d.searcher
	for c, found := range findings {
		if found.Plan == nil {
			own.Status, own.Plan, own.Prices, own.Proofs = domain.Status(explain.Unfinished(ctx)), nil, nil, nil
			own.faults = found.faults
			return own
		}
		h.Cases[c].Plant, h.Cases[c].Plan = found.Plant, found.Plan
		h.Expected += d.cases[c].Probability * found.Plan.Objective
		h.Worst = max(h.Worst, found.Plan.Objective)
		own.Status = pick(found.Status == domain.Stopped || d.outcome.Status == simplex.Stopped, domain.Stopped, own.Status)
	}
	h.Bound = pick(d.joint.Worst, h.Worst, h.Expected)
	own.whole = searchOf(d.outcome, h.Bound)
	if own.whole != nil {
		h.Bound = own.whole.Bound
	}
	d.prove(patient, h, findings)
	if broken, _ := recheck.Hedge(own.Plant, h); len(broken) > 0 {
		own.Status, own.Plan, own.Prices, own.Proofs, own.faults = domain.Failed, nil, nil, nil, broken
		return own
	}
	d.compare(ctx, h, findings)
	own.Hedge = h
	return own
}

// given is a case's plan with the guess taken as it is, for when there is no time to search.
func (s searcher) given(ctx context.Context, plant *domain.Plant, commitments []domain.Commitment) *Finding {
	g := committed(ctx, plant, commitments)
	for v, value := range s.guess {
		g.Problem.Columns[v].Lower, g.Problem.Columns[v].Upper = value, value
	}
	found := s.search(ctx, g, nil)
	found.Status = pick(found.Plan != nil, domain.Stopped, found.Status)
	return found
}

// withCommitments is a copy of a plant with other commitments, or with none.
func withCommitments(plant *domain.Plant, commitments []domain.Commitment) *domain.Plant {
	settled := *plant
	settled.Commitments = commitments
	return &settled
}

func committed(ctx context.Context, plant *domain.Plant, commitments []domain.Commitment) *rules.Program {
	return build(ctx, withCommitments(plant, commitments))
}

// prove gives the cases their prices, if those prove the hedge.
func (d *doubt) prove(ctx context.Context, h *domain.Hedge, hedged []*Finding) {
	priced, optimum := d.outcome.Priced, d.outcome.Optimum
	if optimum == nil || !d.joint.OnlyMoney {
		return
	}
	// A case that was searched again may have other whole numbers now.
	if d.outcome.Whole {
		var x []float64
		for _, found := range hedged {
			x = append(x, found.outcome.X...)
		}
		priced = d.joint.Fixed(d.joint.Problem, x)
		optimum = linear.Solve(ctx, priced, simplex.Options{Basis: optimum.Basis})
		if optimum.Status != simplex.Optimal {
			return
		}
	}
	for _, noise := range explain.NoiseLevels {
		duals := explain.CleanDuals(priced, optimum.Duals, noise)
		for c := range h.Cases {
			h.Cases[c].Weight, h.Cases[c].Prices, h.Cases[c].Premiums = d.joint.PricesOf(c, duals)
		}
		if _, flaws := recheck.Hedge(h.Cases[0].Plant, h); len(flaws) == 0 {
			return
		}
	}
	for c := range h.Cases {
		h.Cases[c].Weight, h.Cases[c].Prices, h.Cases[c].Premiums = 0, nil, nil
	}
}
