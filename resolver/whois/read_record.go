package whois

import "whither/model"

// recordIn returns the record in a reply and its lines. Its class is unknown if there is none.
func recordIn(lines []textLine, _ subject) (model.Object, []textLine) {
	var domain model.Object
	for _, line := range lines {
		switch line.key {
		case "domain", "domain name":
			domain.Name = asciiHost(firstWord(line.value))
		case "name server", "nserver", "nameserver":
			if host := dottedHost(firstWord(line.value)); host != "" && domain.Name != "" {
				domain.Class = model.ClassDomain
				domain.Nameservers = append(domain.Nameservers, model.Object{Class: model.ClassNameserver, Name: host})
			}
		}
	}
	return domain, lines
}
