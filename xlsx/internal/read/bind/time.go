package bind

// settleTime does what needs the lengths of the periods.
func (b *Binder) settleTime() {}
