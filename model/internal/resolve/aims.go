package resolve

import (
	"slices"

	"kantor/internal/domain"
)

// addAims lists the aims in their order, and the levels of the Draft that the plan keeps to.
func (r *resolver) addAims() {
	r.addTargets()
	if slices.ContainsFunc(r.Targets, func(t domain.Target) bool { return t.Frozen }) {
		r.Aims = append(r.Aims, domain.Aim{Kind: domain.AimFrozen})
	}
	var priorities []float64
	for i := range r.Limits {
		if priority := r.Limits[i].Row.Priority; priority.Given {
			priorities = append(priorities, priority.Value)
		}
	}
	slices.Sort(priorities)
	for _, priority := range slices.Compact(priorities) {
		r.Aims = append(r.Aims, domain.Aim{Kind: domain.AimPriority, Priority: priority})
	}
	r.Aims = append(r.Aims, domain.Aim{Kind: domain.AimGoal})
	if slices.ContainsFunc(r.Targets, func(t domain.Target) bool { return !t.Frozen }) {
		r.Aims = append(r.Aims, domain.Aim{Kind: domain.AimNear})
	}
}

func (r *resolver) addTargets() {
	settings := &r.Input.Settings
	frozen := domain.None
	if settings.FrozenUntil.Text != "" {
		frozen = r.period(settings.FrozenUntil.Text)
	}
	if frozen < 0 && !settings.StayNearDraft.Given {
		return
	}
	drafted := DraftedPeriods(r.Plant)
	for j, level := range DraftLevels(r.Plant) {
		if t := r.Methods[j].Period; t <= frozen || settings.StayNearDraft.Given && drafted[t] {
			r.Targets = append(r.Targets, domain.Target{Method: j, Level: level, Frozen: t <= frozen})
		}
	}
}
