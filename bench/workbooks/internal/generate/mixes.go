package generate

import "math"

const (
	properties      = 8
	mostIngredients = 25
)

// mixes has blends that compete for scarce ingredients. A blend's specifications
// lie around the even mix of its ingredients, so it can always be made.
func mixes(d dice, blends int) book {
	ingredients := 30 + blends/2

	var b book
	supply := b.table("Supply", names("Product"), "Available", "Price")
	quality := b.table("Quality", names("Product", "Property"), "Value")
	values := make([][properties]float64, ingredients)
	for i := range ingredients {
		supply.add(names(label("Ingredient", i)), d.sometimes(0.6, 50, 600), d.between(10, 90))
		for q := range properties {
			values[i][q] = d.between(1, 40)
			quality.add(names(label("Ingredient", i), label("Property", q)), values[i][q])
		}
	}

	demand := b.table("Demand", names("Product"), "Demand", "Shortage cost")
	recipes := b.table("Blends", names("Blend", "Ingredient"), "Max")
	specs := b.table("Specs", names("Blend", "Property"), "Min", "Max")
	for k := range blends {
		blend, chosen := label("Blend", k), d.Perm(ingredients)[:mostIngredients-d.IntN(15)]
		demand.add(names(blend), d.between(50, 400), d.between(300, 900))
		for _, i := range chosen {
			recipes.add(names(blend, label("Ingredient", i)), d.sometimes(0.5, 0.15, 0.5))
		}
		for q := range properties {
			even := 0.0
			for _, i := range chosen {
				even += values[i][q] / float64(len(chosen))
			}
			specs.add(names(blend, label("Property", q)), math.Floor(even*d.between(0.85, 1)), math.Ceil(even*d.between(1, 1.15)))
		}
	}
	return b
}
