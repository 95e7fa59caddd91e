package extract

import (
	"encoding/base64"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func inBase64(text string) string {
	encoded := base64.StdEncoding.EncodeToString([]byte(text))
	return encoded[:20] + "\n" + encoded[20:] + "\n"
}

const sender = "From: a@example.org\nSubject: x\n"

var forwardedMail = `From: Reporter <me@reporter.example.org>
To: abuse@desk.example.org
Content-Type: multipart/mixed; boundary="outer"

--outer
Content-Type: text/plain

Please look at this.
--outer
Content-Type: message/rfc822

Return-Path: <bounce+me=reporter.example.org@bounce.example.net>
Received: from out.example.net (out.example.net [IPv6:2001:db8::25])
	by mx.example.org (10.1.2.3) with Microsoft SMTP Server id 14.3.123.4
	for <me@hidden.example.org>; Tue, 22 Dec 2026 03:14:07 +0000
DKIM-Signature: v=1; a=rsa-sha256; d=signer.example.net; s=mail.de;
	h=from:to; bh=AS12/a.co=; b=ab.cd
Message-ID: <20261222.abc.de@id.example.net>
X-Originating-IP: [198.51.100.4]
X-Mailer: Mailer 6.1.2.3
From: "help@bank.example.com, Inc" <x@from.example.net>
Reply-To: =?utf-8?q?B=C3=A4nk?= <y@reply.example.net>, z@second.example.net (Z)
Subject: =?iso-8859-2?b?c3ViamVjdC5leGFtcGxlLm5ldA==?=
Content-Type: multipart/mixed; boundary=inner

--inner
Content-Type: text/html; charset=utf-8
Content-Transfer-Encoding: base64

` + inBase64(`<!DOCTYPE html PUBLIC "-//W3C//DTD" "http://www.w3.org/x.dtd"><html xmlns="http://www.w3.org/1999/xhtml">
<style>td.top{background:url(https://css.example.net/a.png)} div.red, a.link {}</style><script>a.id = b.to</script>
<a href="h&#116;tps://bank.example.com@real&period;example.com/a?b=c.com&amp;d"><b>https://bank.example.edu</b></a>
<a href="/relative.zip">x</a><img src="cid:logo.png@01.de"><noscript><img src=//pixel.example.net/p></noscript>
<form action="http://3221225985/post"></form><p>Write to te<span></span>xt.exam&shy;ple.net</p><p>in time</p>`) + `--inner
Content-Type: application/octet-stream; name="invoice.htm"

<meta http-equiv="refresh" content="0;url=https://refresh.example.net/">
--inner
Content-Type: application/pdf
Content-Disposition: attachment; filename="invoice.pdf"

binary.example.net
--inner--
--outer--
`

func TestForwardedMail(t *testing.T) {
	result := read(t, forwardedMail)
	var want []Indicator
	for _, found := range []struct {
		place Places
		texts string
	}{
		{InFrom, "reporter.example.org"}, {InReturnPath, "bounce.example.net"}, {InReceived, "out.example.net 2001:db8::25 mx.example.org"},
		{InSignature, "signer.example.net"}, {InOrigin, "198.51.100.4"}, {InFrom, "from.example.net"}, {InReplyTo, "reply.example.net second.example.net"},
		{InSubject, "subject.example.net"}, {InImage, "css.example.net"}, {InLink, "real.example.com"}, {InImage, "pixel.example.net"},
		{InForm, "192.0.2.1"}, {InBody, "text.example.net"}, {InLink, "refresh.example.net"},
	} {
		for text := range strings.FieldsSeq(found.texts) {
			want = append(want, Indicator{Text: text, Places: found.place})
		}
	}
	if !slices.EqualFunc(result.Indicators, want, func(a, b Indicator) bool { return a.Text == b.Text && a.Places == b.Places }) {
		t.Errorf(" got: %v\nwant: %v", result.Indicators, want)
	}
	if link := result.Indicators[len(want)-5]; link.Decoy != "bank.example.edu" || !slices.Equal(result.Attachments.Examples, []string{"invoice.pdf"}) || result.Problems != 0 {
		t.Errorf("link %v, attachments %v, problems %d", link, result.Attachments, result.Problems)
	}
}

func TestMailEncodings(t *testing.T) {
	const split = "Content-Transfer-Encoding: quoted-printable\n\nhttps://a.example.co=\nm/x\n"
	for _, c := range []struct {
		rest, want string
		problems   Problems
	}{
		{"Content-Type: text/plain; charset=koi8-r\n\nhttp://\xd0\xd2\xc9\xcd\xc5\xd2.\xd2\xc6/", "xn--e1afmkfd.xn--p1ai", 0},
		{"Content-Type: text/plain; charset=utf-16le\nContent-Transfer-Encoding: BASE64\n\n" + inBase64("e\x00x\x00a\x00m\x00p\x00l\x00e\x00.\x00c\x00o\x00m\x00"), "example.com", 0},
		{"Content-Type: text/plain; format=flowed; delsp=yes\n\nhttps://a.exam \nple.com/\n", "a.example.com", 0},
		{"\nSee the source:\n\nReceived: from b.example.net\nFrom: b@example.net\n" + split, "b.example.net example.net a.example.com", 0},
		{"Received: from a.example.com\n(a.example.com [192.0.2.1])\n\nhi", "a.example.com 192.0.2.1", 0},
		{"\nhi\n\nFrom b@x.example.net Tue Dec 22 03:14:07 2026\nFrom: b@example.net\n" + split, "example.net a.example.com", 0},
		{"To: me@example.edu\nDomain: example.com\n\nhi", "example.com", 0},
		{"Received: by 2002:a05:6a10::1 with SMTP id ab.cd\nX-Host: example.com\n\nexample.net", "example.net", 0},
		{"Content-Type: text/plain; charset=x-new\n\nexample.com", "example.com", UnknownCharset},
		{"Content-Type: multipart/mixed; boundary=missing\n" + split, "a.example.com", BrokenMIME},
		{"Content-Type: multipart/mixed\n" + split, "a.example.com", BrokenMIME},
		{"Content-Type: multipart/mixed; boundary=b\n\n--b\n" + split, "a.example.com", BrokenMIME},
		{"Content-Type: multipart/mixed; boundary=b\n\n--b\n\nexample.net\n--b\nno header example.com\n--b--\n", "example.net example.com", BrokenMIME},
		{"Content-Transfer-Encoding: x-new\n\nexample.com", "example.com", BrokenMIME},
		{"Content-Transfer-Encoding: base64\n\nplain text about example.com", "example.com", BrokenMIME},
		{"Content-Transfer-Encoding: base64\n\n" + inBase64("example.net and example.com")[:35], "example.net", BrokenMIME},
		{"Go to https://example.com/ now\n", "example.com", BrokenMIME},
	} {
		if result := finds(t, sender+c.rest, "example.org "+c.want); result.Problems != c.problems {
			t.Errorf("%q has the problems %d", c.rest, result.Problems)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	part := "\nexample.com"
	for depth := 1; depth <= 17; depth++ {
		part = fmt.Sprintf("Content-Type: multipart/mixed; boundary=b%[1]dx\n\n--b%[1]dx\n%[2]s\n--b%[1]dx--\n", depth, part)
		if depth <= 16 {
			finds(t, sender+part, "example.org example.com")
		} else if finds(t, sender+part, "example.org").Problems != TooDeep {
			t.Error("no problem was reported")
		}
	}
}

func TestHTMLPage(t *testing.T) {
	finds(t, `<html><body><a href="https:\\example.com\@example.org">example.net</a> <a href="mailto:a@example.edu?subject=b.com">`, "example.com example.edu")
}

func TestReceivedHasNoVersions(t *testing.T) {
	finds(t, sender+"Received: from a.example.net (HELO x 192.0.2.1) by 192.0.2.2 (8.14.4.1/8.14.4) (Mail Server 8.1.0.22 64bit)\n"+
		" (192.0.2.3) (mx1 [192.0.2.4]) (Pro SMTP 6.2.14.1) with ESMTP\nReceived: by b.example.net from 192.0.2.5\n",
		"example.org a.example.net 192.0.2.1 192.0.2.2 192.0.2.3 192.0.2.4 b.example.net 192.0.2.5")
}

func TestOutlookMail(t *testing.T) {
	finds(t, sender+"\n[cid:image001.png@01DA.BE] bank.example.edu<https://a.example.com/> https://bank.example.edu/x<https://b.example.com>\n"+
		"bank.example.edu/y<http://c.example.com> example.net <http://d.example.com>",
		"example.org a.example.com b.example.com c.example.com example.net d.example.com")
	finds(t, `<html><!--[if mso]><v:rect xmlns:w="http://example.net/w" xmlns:v="urn:x" href="https://example.com/"><![endif]-->`, "example.com")
}

func TestMailBelowAReport(t *testing.T) {
	finds(t, strings.Repeat("We got this from example.net.\n", 30)+"\nReceived: from a.example.net\nTo: me@example.edu\n"+sender+
		"Content-Transfer-Encoding: base64\n\n"+inBase64("see https://example.com/x"), "example.net a.example.net example.org example.com")
}
