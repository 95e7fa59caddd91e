package explore

// DemoMail is the made-up phishing mail among the examples of the demo.
const DemoMail = `Return-Path: <bounce@bulk.example.net>
Received: from out7.example.net (out7.example.net [203.0.113.25])
	by mx.corp.internal with ESMTPS id 4B1; Tue, 22 Dec 2026 03:14:07 +0000
Received: from [10.0.0.14] (unknown [198.51.100.7])
	by out7.example.net with ESMTPSA id 9F2; Tue, 22 Dec 2026 03:14:05 +0000
From: "Your Bank" <support@example.net>
Reply-To: <help@desk.example.org>
To: <you@corp.internal>
Subject: Your account is locked
MIME-Version: 1.0
Content-Type: text/html; charset=utf-8
Content-Transfer-Encoding: quoted-printable

<p>Please sign in at <a href=3D"https://eur01.safelinks.protection.outlook.c=
om/?url=3Dhttps%3A%2F%2Flogin.secure.example.com%2Fverify&amp;reserved=3D0">=
https://bank.example.edu</a> today.</p>
<img src=3D"http://192.0.2.99/pixel.png">
`

// DemoLog is the made-up access log among the examples of the demo.
const DemoLog = `192.0.2.7 - - [22/Dec/2026:03:14:07 +0000] "GET /wp-login.php HTTP/1.1" 404 153 "-" "Mozilla/5.0 Chrome/120.0.6.1"
192.0.2.7 - - [22/Dec/2026:03:14:08 +0000] "GET /backup.zip HTTP/1.1" 404 153 "-" "Mozilla/5.0 Chrome/120.0.6.1"
10.0.0.2 - - [22/Dec/2026:03:14:30 +0000] "GET /health HTTP/1.1" 200 2 "-" "curl/8.5.0"
203.0.113.9 - - [22/Dec/2026:03:15:01 +0000] "POST /login HTTP/1.1" 401 20 "-" "python-requests/2.31"
192.0.2.7 - - [22/Dec/2026:03:15:12 +0000] "GET /.env HTTP/1.1" 404 153 "-" "Mozilla/5.0 Chrome/120.0.6.1"
203.0.113.9 - - [22/Dec/2026:03:15:40 +0000] "POST /login HTTP/1.1" 401 20 "-" "python-requests/2.31"
2001:db8:1000::53 - - [22/Dec/2026:03:17:07 +0000] "GET / HTTP/1.1" 200 612 "https://blog.example.org/post" "Mozilla/5.0"
`
