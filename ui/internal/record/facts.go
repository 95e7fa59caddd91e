package record

import (
	"net/netip"

	"whither/model"
	"whither/ui/internal/report"
)

type factsRecord struct {
	Class            model.Class     `json:"class"`
	Name             string          `json:"name"`
	Handle           string          `json:"handle"`
	Holder           string          `json:"holder"`
	AbuseEmail       string          `json:"abuse_email"`
	AbusePhone       string          `json:"abuse_phone"`
	Registrar        string          `json:"registrar"`
	RegistrarID      string          `json:"registrar_id"`
	Registered       string          `json:"registered"`
	Changed          string          `json:"changed"`
	Expires          string          `json:"expires"`
	RegistrarExpires string          `json:"registrar_expires"`
	Statuses         []string        `json:"statuses"`
	Nameservers      []string        `json:"nameservers"`
	DNSSEC           string          `json:"dnssec"`
	CIDRs            []string        `json:"cidrs"`
	OriginASNs       []uint32        `json:"origin_asns"`
	Country          string          `json:"country"`
	Server           string          `json:"server"`
	Protocol         string          `json:"protocol"`
	Sources          sourcesRecord   `json:"sources"`
	Redacted         []string        `json:"redacted"`
	Warnings         []warningRecord `json:"warnings"`
	State            model.State     `json:"state"`
	Locks            []string        `json:"locks"`
}

type sourcesRecord struct {
	Holder     string `json:"holder"`
	AbuseEmail string `json:"abuse_email"`
	Expires    string `json:"expires"`
}

type warningRecord struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func readFacts(query *model.Query, result *model.Result) factsRecord {
	return factsOf(&model.Read(query, result).Facts)
}

func factsOf(f *model.Facts) factsRecord {
	return factsRecord{
		Class:            f.Class,
		Name:             f.Name,
		Handle:           f.Handle,
		Holder:           f.Holder,
		AbuseEmail:       f.AbuseEmail,
		AbusePhone:       f.AbusePhone,
		Registrar:        f.Registrar,
		RegistrarID:      f.RegistrarID,
		Registered:       report.Timestamp(f.Registered),
		Changed:          report.Timestamp(f.Changed),
		Expires:          report.Timestamp(f.Expires),
		RegistrarExpires: report.Timestamp(f.RegistrarExpires),
		Statuses:         orEmpty(f.Statuses),
		Nameservers:      orEmpty(f.Nameservers),
		DNSSEC:           string(f.DNSSEC),
		CIDRs:            each(f.CIDRs, netip.Prefix.String),
		OriginASNs:       orEmpty(f.OriginASNs),
		Country:          f.Country,
		Server:           f.Server,
		Protocol:         string(f.Protocol),
		Sources:          sourcesRecord{string(f.Sources.Holder), string(f.Sources.AbuseEmail), string(f.Sources.Expires)},
		Redacted:         each(f.Redacted, func(field model.Field) string { return string(field) }),
		Warnings: each(f.Warnings, func(w model.Warning) warningRecord {
			return warningRecord{string(w.Code), report.Warning(f, w)}
		}),
		State: f.State,
		Locks: each(f.Locks, func(lock model.Lock) string { return string(lock) }),
	}
}
