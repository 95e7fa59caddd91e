package xlsx

import "testing"

func TestNumberFormats(t *testing.T) {
	const accounting = `_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`
	for _, c := range []struct {
		code  string
		value float64
		want  string
	}{
		{"", 0.1 + 0.7, "0.8"}, {"General", 12345678901234, "12345678901234"}, {"General", -1.5e30, "-1.5E+30"}, {"@", 15169, "15169"},
		{"0.00", 1.005, "1.01"}, {"0.00", -0.001, "0.00"}, {"#,##0.00", 99999.996, "100,000.00"}, {"#,##0", -1234.5, "-1,235"},
		{"0%", 0.256, "26%"}, {"0.0%", 1.5, "150.0%"}, {"#.##", 0.5, ".5"}, {".00", 42, "42.00"}, {`#,##0,"k"`, 1234567, "1,235k"},
		{"00000", 501, "00501"}, {"000-00-0000", 1234567, "001-23-4567"}, {"00/00/00", 10203, "01/02/03"}, {`"INV;1-"0000`, 7, "INV;1-0007"},
		{"0.00E+00", 99999, "1.00E+05"}, {"0.00E+00", 0.0256, "2.56E-02"}, {"##0.0E+0", 12345, "12.3E+3"},
		{"# ?/?", 1.75, "1 3/4"}, {"# ?/?", 0.99, "1"}, {"# ??/??", 0.3125, "5/16"}, {"?/10", 1.5, "15/10"},
		{`#,##0.00\ [$€-407]`, 9.5, "9.50 €"}, {"0;[Red](0)", -3, "(3)"}, {accounting, -5, "$(5.00)"}, {accounting, 0, "$-"},
		{`0;@`, -3, "-3"}, {`"yes";;"no"`, 0, "no"}, {`[>=1000]0,"k";0`, 999, "999"}, {`[>=1000]0,"k";0`, 2000, "2k"},
		{"yyyy-mm-dd", 45000, "2023-03-15"}, {"yyyy-mm-dd", 1, "1900-01-01"}, {"yyyy-mm-dd", 61, "1900-03-01"}, {"yyyy-mm-dd", -1, "-1"},
		{"DD.MM.YYYY HH:MM", 45000.75, "15.03.2023 18:00"}, {"[$-409]dddd, mmmm d, yy;@", 45000, "Wednesday, March 15, 23"},
		{"h:mm AM/PM", 0.5, "12:00 PM"}, {"mm:ss.0", 61.5 / secondsPerDay, "01:01.5"}, {"[h]:mm", 1.5, "36:00"},
		{"yyyy-mm-dd hh:mm:ss", 45000.9999999, "2023-03-16 00:00:00"}, {`[$-411]ggge"年"m"月"`, 45000, "2023-03-15"},
	} {
		if got := parseFormat(c.code).apply(c.value, false); got != c.want {
			t.Errorf("%v in %s: got %q, want %q", c.value, c.code, got, c.want)
		}
	}
}

func FuzzNumberFormat(f *testing.F) {
	for _, code := range []string{"#,##0.00;(0%)", "# ??/16", "0.0E+00", `[h]:mm:ss.000 AM/PM "x"\y`, "[<5]0;General"} {
		f.Add(code, 1234.5)
	}
	f.Fuzz(func(t *testing.T, code string, value float64) {
		if value-value != 0 {
			t.Skip("a cell cannot be infinite or NaN")
		}
		if text := parseFormat(code).apply(value, false); len(text) > 400*(len(code)+1) {
			t.Errorf("the text has %d bytes", len(text))
		}
	})
}
