package model

import "kantor/simplex"

// A keeper says whether a limit is in force. One that is not may be exceeded at will.
type keeper func(Field, int) bool

func keepAll(Field, int) bool { return true }

// pick is one of two values, by a condition.
func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

// setLimits sets every bound that depends on the input.
func (g *program) setLimits(keeps keeper) {
	for k := range g.products {
		g.setProductLimits(k, keeps)
	}
	for j := range g.methods {
		g.setMethodLimits(j, keeps)
	}
	for l, row := range g.lotRows {
		g.lp.Rows[row] = simplex.Row{Lower: pick(keeps(FieldFrom, l), 0, -inf), Upper: inf}
	}
	g.setShopLimits(keeps)
}

func (g *program) setProductLimits(k int, keeps keeper) {
	at, want, columns := g.products[k], g.Products[k].Demand, g.lp.Columns
	demand, kept := want.Demand.Value, keeps(FieldDemand, k) || !want.Demand.Given
	g.lp.Rows[at.row] = simplex.Row{Lower: pick(kept || at.shortage != None, demand, 0), Upper: pick(kept || at.extra != None, demand, inf)}
	columns[at.surplus].Upper = pick(keeps(FieldMaxSurplus, k), want.MaxSurplus.Or(inf), inf)
	if at.bought != None {
		columns[at.bought].Upper = pick(keeps(FieldAvailable, k), g.Products[k].Supply.Available.Or(inf), inf)
	}
	if at.shortage != None {
		columns[at.shortage].Upper = demand
	}
	if at.extra != None {
		columns[at.extra].Upper = pick(keeps(FieldMaxDelivery, k), want.Max.Or(inf)-demand, inf)
	}
}

func (g *program) setMethodLimits(j int, keeps keeper) {
	at, capacity, rows := g.methods[j], g.Methods[j].Capacity, g.lp.Rows
	level := &g.lp.Columns[at.level]
	level.Lower = pick(keeps(FieldMinLevel, j), capacity.Min.Value, 0)
	level.Upper = pick(keeps(FieldMaxLevel, j), capacity.Max.Or(inf), inf)
	if at.oldRow != None {
		existing, kept := capacity.Existing.Value, keeps(FieldExisting, j) || !capacity.Existing.Given
		rows[at.oldRow] = simplex.Row{Lower: pick(kept, g.ExistingUse*existing, 0), Upper: pick(kept && at.fresh != None, existing, inf)}
	}
	if at.units != None {
		kept := keeps(FieldUnitSize, j)
		rows[at.leastRow] = simplex.Row{Lower: pick(kept, 0, -inf), Upper: inf}
		rows[at.mostRow] = simplex.Row{Lower: -inf, Upper: pick(kept, 0, inf)}
	}
}

func (g *program) setShopLimits(keeps keeper) {
	// No horizon is long enough for no machines or no workers.
	hours := func(count float64, v int) float64 {
		if count == 0 || g.Goal == LeastTime {
			return 0
		}
		return pick(keeps(FieldHorizon, None), count*g.Shifts[v].Share*g.Horizon, inf)
	}
	for i, columns := range g.busyColumns {
		for v, busy := range columns {
			most := pick(keeps(FieldCount, i), hours(float64(g.Machines[i].Count), v), inf)
			if g.Goal == LeastTime {
				g.lp.Rows[g.fitRows[i][v]] = simplex.Row{Lower: -inf, Upper: most}
			} else {
				g.lp.Columns[busy].Upper = most
			}
		}
	}
	for v, row := range g.crewRows {
		workers := g.Shifts[v].Row.Workers
		limited := workers.Given && keeps(FieldWorkers, v) || g.workerColumns[v] != None
		g.lp.Rows[row] = simplex.Row{Lower: pick(limited, 0-hours(workers.Value, v), -inf), Upper: inf}
	}
}

// A limit is an input figure that sets bounds, with what one unit more of it does to them.
type limit struct {
	Subject
	moves []simplex.Move
}

func rowMove(i int, lower, upper float64) simplex.Move {
	return simplex.Move{Row: true, Index: i, Lower: lower, Upper: upper}
}

func columnMove(j int, lower, upper float64) simplex.Move {
	return simplex.Move{Index: j, Lower: lower, Upper: upper}
}

// limits lists the limits that are figures, field by field. Under LeastTime,
// counts and crews act as if the horizon stayed at the one that is passed.
func (g *program) limits(horizon float64) []limit {
	var all []limit
	add := func(f Field, i int, moves ...simplex.Move) {
		if number, _ := g.figure(f, i); number.Given || f == FieldCount {
			all = append(all, limit{g.subject(f, i), moves})
		}
	}
	for k, at := range g.products {
		moves := []simplex.Move{rowMove(at.row, 1, 1)}
		if at.shortage != None {
			moves = append(moves, columnMove(at.shortage, 0, 1))
		}
		if at.extra != None {
			moves = append(moves, columnMove(at.extra, 0, -1))
		}
		add(FieldDemand, k, moves...)
	}
	for k, at := range g.products {
		if at.extra != None {
			add(FieldMaxDelivery, k, columnMove(at.extra, 0, 1))
		}
	}
	for k, at := range g.products {
		add(FieldMaxSurplus, k, columnMove(at.surplus, 0, 1))
	}
	for k, at := range g.products {
		add(FieldAvailable, k, columnMove(at.bought, 0, 1))
	}
	for j, at := range g.methods {
		add(FieldMinLevel, j, columnMove(at.level, 1, 0))
	}
	for j, at := range g.methods {
		add(FieldMaxLevel, j, columnMove(at.level, 0, 1))
	}
	for j, at := range g.methods {
		add(FieldExisting, j, rowMove(at.oldRow, g.ExistingUse, 1))
	}
	for i := range g.busyColumns {
		add(FieldCount, i, g.machineMoves(nil, i, horizon)...)
	}
	for v, row := range g.crewRows {
		add(FieldWorkers, v, rowMove(row, -g.Shifts[v].Share*horizon, 0))
	}
	if len(g.Shifts) > 0 && g.Goal != LeastTime {
		add(FieldHorizon, None, g.horizonMoves()...)
	}
	return all
}

// machineMoves appends the moves that give a group of machines more hours, spread over the shifts.
func (g *program) machineMoves(moves []simplex.Move, i int, hours float64) []simplex.Move {
	for v, shift := range g.Shifts {
		if g.Goal == LeastTime {
			moves = append(moves, rowMove(g.fitRows[i][v], 0, shift.Share*hours))
		} else {
			moves = append(moves, columnMove(g.busyColumns[i][v], 0, shift.Share*hours))
		}
	}
	return moves
}

func (g *program) horizonMoves() []simplex.Move {
	hours := pick(g.Input.Settings.Days.Given, g.DayHours, 1)
	var moves []simplex.Move
	for i, machine := range g.Machines {
		moves = g.machineMoves(moves, i, float64(machine.Count)*hours)
	}
	for v, shift := range g.Shifts {
		moves = append(moves, rowMove(g.crewRows[v], -shift.Row.Workers.Value*shift.Share*hours, 0))
	}
	return moves
}

// bounds are those of the row or column that a move acts on.
func bounds(lp *simplex.Problem, m simplex.Move) (lower, upper float64) {
	if m.Row {
		return lp.Rows[m.Index].Lower, lp.Rows[m.Index].Upper
	}
	return lp.Columns[m.Index].Lower, lp.Columns[m.Index].Upper
}

// shiftBounds puts a solver's bounds at those of lp, moved t times.
func shiftBounds(solver *simplex.Solver, lp *simplex.Problem, moves []simplex.Move, t float64) {
	for _, m := range moves {
		lower, upper := bounds(lp, m)
		setBounds(solver, m, lower+t*m.Lower, upper+t*m.Upper)
	}
}

func setBounds(solver *simplex.Solver, m simplex.Move, lower, upper float64) {
	if m.Row {
		solver.SetRowBounds(m.Index, lower, upper)
	} else {
		solver.SetColumnBounds(m.Index, lower, upper)
	}
}
