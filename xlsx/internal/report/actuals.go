package report

import (
	"math"

	"kantor/internal/table"
	"kantor/xlsx/internal/layout"
)

func (b *builder) actualsPage() *layout.Page {
	if b.plan == nil || len(b.in.Actuals) == 0 {
		return nil
	}
	variances, outlooks := b.tables.Variances(), b.tables.Outlooks()
	// Both tables have every column of names that either needs, so that their figures stand in line.
	line := func(i int) *table.Line {
		if i < len(variances) {
			return &variances[i].Line
		}
		return &outlooks[i-len(variances)].Line
	}
	n := len(variances) + len(outlooks)
	keys := b.described(n, []key{
		{head: b.Say("Figure", "Показатель"), name: func(i int) string { return line(i).Figure.Label(b.in.Language) }},
		{head: b.Say("Name", "Имя"), name: func(i int) string { return line(i).Name }, product: true},
		optionalKey(b.Say("Site", "Пункт"), n, func(i int) string { return line(i).Site }),
		optionalKey(b.Say("Item", "Позиция"), n, func(i int) string { return line(i).Item }),
		optionalKey(b.Say("Unit", "Единица"), n, func(i int) string {
			return b.tables.Describe(table.Key{Figure: line(i).Figure, Name: line(i).Name}).Unit
		}),
	})
	columns := func(first int, period func(i int) string, planned, actual func(i int) float64) []*layout.Column {
		all := []*layout.Column{layout.Texts(b.Say("Period", "Период"), period)}
		for _, k := range keys {
			all = append(all, layout.Texts(k.head, func(i int) string { return k.name(first + i) }))
		}
		difference := func(i int) float64 { return minus(actual(i), planned(i)) }
		return append(all,
			layout.Numbers(b.Say("Planned", "По плану"), layout.Amounts, planned),
			layout.Numbers(b.Say("Actual", "Факт"), layout.Amounts, actual),
			differences(b.Say("Difference", "Отклонение"), difference),
			layout.Numbers(b.Say("Difference, %", "Отклонение, %"), layout.Shares, func(i int) float64 { return share(difference(i), planned(i)) }))
	}
	closed := &layout.Table{Len: len(variances), Columns: columns(0,
		func(i int) string { return b.in.Periods[variances[i].Period].Period.Text },
		func(i int) float64 { return variances[i].Planned }, func(i int) float64 { return variances[i].Actual })}
	soFar := b.Say("so far", "закрытые")
	year := &layout.Table{
		Title: b.Say("So far, and the plan to come", "Факт нарастающим итогом и оставшийся план"),
		Note: b.Say("The closed periods together, then the plan for {0} to {1}.", "Закрытые периоды вместе, затем план на периоды {0} — {1}.",
			b.Quote(b.plant.Periods[0].Name.Text), b.Quote(b.plant.Periods[len(b.plant.Periods)-1].Name.Text)),
		Len: len(outlooks),
		Columns: append(columns(len(variances), func(int) string { return soFar },
			func(i int) float64 {
				return only(outlooks[i].Planned != 0 || !math.IsNaN(variances[0].Planned), outlooks[i].Planned)
			},
			func(i int) float64 { return outlooks[i].Actual }),
			layout.Numbers(b.Say("Plan to come", "Оставшийся план"), layout.Amounts, func(i int) float64 { return outlooks[i].ToCome }),
			layout.Numbers(b.Say("Actual and plan", "Факт и план вместе"), layout.Amounts, func(i int) float64 { return outlooks[i].Actual + outlooks[i].ToCome })),
	}
	return &layout.Page{
		Title: b.Say("Plan against actual", "План и факт"), Freeze: true, Tables: present(closed, year),
		Note: b.Say("The latest closed period comes first, and within it the largest difference. Planned is that column of Actuals. The totals follow below.",
			"Сначала последний закрытый период, а в нём — наибольшие отклонения. «По плану» взято с листа факта. Итоги даны ниже."),
	}
}

func (b *builder) actualsFinding() string {
	if len(b.in.Actuals) == 0 {
		return ""
	}
	v := b.tables.Variances()[0]
	period := b.Quote(b.in.Periods[v.Period].Period.Text)
	switch difference := minus(v.Actual, v.Planned); {
	case math.IsNaN(difference):
		return ""
	case difference == 0:
		return b.Say("{0} went as planned.", "Период {0} прошёл по плану.", period)
	}
	return b.Say("The largest difference in {0}: {1} ({2}) was {3}, against {4} planned.", "Наибольшее отклонение в периоде {0}: {1} ({2}) — {3} при плане {4}.",
		period, b.quoted(v.Name), v.Figure.Label(b.in.Language), b.amount(v.Actual), b.amount(v.Planned))
}
