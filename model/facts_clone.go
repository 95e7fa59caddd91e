package model

import (
	"slices"
	"strings"
)

// Clone copies the strings of the facts. Each may be a slice of a response body, and would
// keep the whole body in memory.
func (f Facts) Clone() Facts {
	f.Statuses, f.Nameservers, f.Warnings = slices.Clone(f.Statuses), slices.Clone(f.Nameservers), slices.Clone(f.Warnings)
	all := []*string{(*string)(&f.Class), &f.Name, &f.Handle, &f.Holder, &f.AbuseEmail, &f.AbusePhone, &f.Registrar, &f.RegistrarID, &f.Country, &f.Server}
	for i := range f.Statuses {
		all = append(all, &f.Statuses[i])
	}
	for i := range f.Nameservers {
		all = append(all, &f.Nameservers[i])
	}
	for i := range f.Warnings {
		all = append(all, &f.Warnings[i].Detail)
	}
	for _, s := range all {
		*s = strings.Clone(*s)
	}
	return f
}
