package extract

import (
	"strings"
	"sync"

	"golang.org/x/net/publicsuffix"
)

func wordSet(words string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			set[word] = true
		}
		return set
	})
}

var (
	// fileTLDs are more often extensions of files, or names of members in code, than TLDs.
	fileTLDs = wordSet(`ac ai am bz cab cc gs java la md mk ml mm mo mov ms pl pm ps pub py rs sc sh so st sv tf zip
		active analytics audio auto bar book boot box build buy call camera cash channel chat city click codes company
		computer contact country data date day delivery design dev direct directory docs domains dot download
		email events exchange fail family final foo free game global google got group help here hot host house how id
		jobs land law life like link list live lol management map market media menu mobile money name network new news
		next now one open page parts pay phone photo photos pid pin ping play plus post press prod promo properties
		property read red report rest review room run safe save school search secure security select services
		shell show skin software storage store stream style support systems tab target team
		tel tools total trade training trust video watch win windows work works you zero zone`)
	// hostLabels are usual first labels of a host name.
	hostLabels = wordSet(`www mail mx smtp imap pop webmail ns ftp cdn static img api login secure portal vpn relay mta`)
	// packageRoots start the names of packages and objects in code, and of kernel settings.
	packageRoots = wordSet(`com org net io java javax jakarta jdk sun android androidx kotlin kotlinx scala
		system microsoft this self window document console process os sys`)
	// objects have members, extensions or syslog levels that are also TLDs: log.info, index.do.
	objects = wordSet(`log logger logging user kern daemon mail auth authpriv cron syslog local lpr news uucp ftp
		event request response req res err error config settings makefile readme index header smtp file item obj source destination
		np pd df args main master sendmail model messages cert`)
	// products have names that end in a TLD.
	products = wordSet(`asp.net ado.net vb.net ml.net json.net command.com socket.io`)
	// malwareKinds start the names that virus scanners give, such as Trojan.Win32.Agent.ru.
	malwareKinds = wordSet(`trojan backdoor worm virus exploit ransom adware riskware rootkit hacktool packed w32 w64 win32 win64 msil`)
	// innerExtensions come before another extension, as in config.h.in.
	innerExtensions = wordSet(`h c txt log conf cfg xml json yml yaml tar sql pdf doc docx xls xlsx exe php html js css min`)
)

// isAmbiguous reports whether a word that ends in a TLD is more probably a file, a name in code, or two
// sentences with no space between them. name is the word's canonical form.
func isAmbiguous(word, name string) bool {
	labels := strings.Split(name, ".")
	first, second, tld := strings.TrimRight(labels[0], "0123456789"), labels[len(labels)-2], labels[len(labels)-1]
	isShort, isClassic := len(labels) == 2, tld == "com" || tld == "org" || tld == "net"
	writtenTLD := word[strings.LastIndexByte(word, '.')+1:]
	switch {
	case first == "www" && !isShort:
		return false
	case products()[name]:
		return true
	case packageRoots()[labels[0]] && tld != "com" && (isShort || !isClassic || labels[0] != "net" && labels[0] != "io"):
		return true
	case tld == "com":
		return false
	case !isShort && word != strings.ToLower(word) && malwareKinds()[strings.Split(labels[0], "-")[0]]:
		return true
	case writtenTLD != strings.ToLower(writtenTLD) && word != strings.ToUpper(word):
		return true
	case isClassic:
		return false
	}
	if suffix, _ := publicsuffix.PublicSuffix(name); strings.Contains(suffix, ".") || !isShort && hostLabels()[first] {
		return false // such as example.com.pl or mail.example.pl
	}
	if isShort {
		isLetterOrNumber := strings.IndexByte(word, '.') == 1 || first == "" && tld != "cn"
		return isLetterOrNumber || fileTLDs()[tld] || objects()[first] && (first != "mail" || len(tld) > 2)
	}
	isShortenedPackage := len(labels[0]) == 1 && len(labels[1]) == 1 // as Java's loggers write it
	return fileTLDs()[tld] || innerExtensions()[second] || isShortenedPackage
}
