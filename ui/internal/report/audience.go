package report

// Audience is where advice is read. A command's advice names a flag. The explorer's names a key or an
// action, because no flag can be given there.
type Audience uint8

// The audiences.
const (
	InCommand Audience = iota
	InExplorer
)

// Choose returns the wording for the audience.
func (a Audience) Choose(inCommand, inExplorer string) string {
	if a == InExplorer {
		return inExplorer
	}
	return inCommand
}

// The explorer's keys that advice names. A test compares them with the table of keys.
const (
	keyPalette    = "ctrl+p"
	keyChangeType = "ctrl+t"
	keyRegistries = "ctrl+g"
	keyRefresh    = "f5"
)

const (
	seeFindings = "press " + keyRegistries + " and go to the findings tab"
	// restartWith starts the explorer's advice about a setting that no key changes.
	restartWith = "start whither with "
)
