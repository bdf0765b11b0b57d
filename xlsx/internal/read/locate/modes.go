package locate

import (
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// modeHeaders head a column that says how a route is travelled.
var modeHeaders = cell.Set("mode|transport|transport mode|mode of transport|transport type|shipping method|carrier|" +
	"вид транспорта|тип транспорта|транспорт|способ доставки|вид доставки|способ перевозки|вид перевозки|перевозчик")

// adoptModeColumn takes a column such as Mode for Route, if nothing else tells two rows apart.
// One mode serves many routes, so each is named after its ends too: "Leeds – Hull, Rail".
func (t *Table) adoptModeColumn() {
	route := slices.IndexFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Names == schema.RouteNames })
	k := slices.IndexFunc(t.headings, func(h Heading) bool {
		return h.Rank == vocab.Unmatched && len(h.Label.Text) < cell.LongestHeader && modeHeaders[cell.Key(h.Label.Text)]
	})
	if !t.Sheet.JoinsSites() || k < 0 || t.Columns[route].Number > 0 {
		return
	}
	mode := t.headings[k]
	mode.Match = vocab.Match{Index: route, Rank: vocab.BySynonymWithUnit}
	t.Columns[route] = mode

	var named []cell.Value
	modes, needed := map[string]string{}, false
	for rec := range t.Records() {
		v := rec.Values[route]
		if cell.IsNothing(v.Cell) || cell.Text(v.Cell) == "" {
			continue
		}
		subject, own := t.subjectBesides(rec, route), spell.Fold(cell.Text(v.Cell))
		needed = needed || modes[subject] != "" && modes[subject] != own
		modes[subject] = own
		v.Text = cell.Text(rec.Values[0].Cell) + " – " + cell.Text(rec.Values[1].Cell) + ", " + cell.Text(v.Cell)
		named = append(named, v)
	}
	if !needed {
		t.Columns[route] = Heading{}
		return
	}
	t.headings[k] = mode
	for _, v := range named {
		t.setText(v, v.Text)
	}
}

// subjectBesides joins a record's names and its period, less one field.
func (t *Table) subjectBesides(rec *Record, skipped int) (subject string) {
	for i, f := range t.Sheet.Columns {
		if c := rec.Values[i].Cell; f.Text != nil && i != skipped {
			subject += spell.Fold(c.Text) + "\n" + cell.Plain(c.Number) + "\n"
		}
	}
	return subject
}
