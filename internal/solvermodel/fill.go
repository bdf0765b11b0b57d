package solvermodel

import "kantor/internal/domain"

// MarkFilled sets Filled for each plan that can be put into its variable cells.
// One whose cells another model uses cannot, since that model's results would no longer hold.
func MarkFilled(results []*Result) {
	const several = -1
	users := map[domain.Cell]int{}
	for k, r := range results {
		use := func(c domain.Cell) {
			if user, used := users[c]; !used {
				users[c] = k
			} else if user != k {
				users[c] = several
			}
		}
		if !r.Valid() || len(results) == 1 {
			continue
		}
		for _, v := range r.Variables {
			use(v.Cell)
		}
		for in := range r.Inputs {
			use(in.Cell)
		}
	}
	for _, r := range results {
		r.Filled = r.Plan != nil
		for j := 0; j < len(r.Variables) && r.Filled; j++ {
			if at := r.Variables[j].Cell; users[at] == several {
				r.Filled = false
				r.report(domain.Warning, at, r.Language.Say(
					"Another model uses this variable cell too, so the plan of {0} was not filled in. Paste it from the result sheet.",
					"Эту переменную использует и другая модель, поэтому план листа {0} в ячейки не записан. Вставьте его с листа результатов.", r.Language.Quote(r.Sheet)))
			}
		}
	}
}
