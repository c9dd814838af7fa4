package webpage

import (
	"crypto/sha256"
	"encoding/base64"
	"html"
	"strings"
	"testing"
)

func TestAScriptWithWindowsLineEndingsKeepsItsHash(t *testing.T) {
	var b strings.Builder
	if err := (Frame{Body: "<p>\r\n{{.}}</p>", CSS: "p {}\r\n", Script: "let a;\r\nlet b;\r\n"}).Write(&b, "<text>"); err != nil {
		t.Fatal(err)
	}
	hash := sha256.Sum256([]byte("let a;\nlet b;\n")) // as a browser reads it
	page := html.UnescapeString(b.String())
	if !strings.Contains(page, "sha256-"+base64.StdEncoding.EncodeToString(hash[:])) || strings.Contains(page, "\r") || strings.Contains(b.String(), "<text>") {
		t.Error(b.String())
	}
}
