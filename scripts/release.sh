#!/usr/bin/env bash
# Builds the release archives and their checksums.
#
#   release.sh [DIR [OS/ARCH...]]
#
# DIR is dist unless given, and the systems are Linux, macOS and Windows on amd64
# and arm64. It needs Go and git, and one commit always gives the same bytes.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:-$root/dist}"
out=$(cd "${1:-$root/dist}" && pwd)
targets=("${@:2}")
((${#targets[@]})) || targets=({linux,darwin,windows}/{amd64,arm64})
cd "$root"

commit=$(git rev-parse HEAD)
version=$(git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null || echo "v0.0.0-$(git describe --always --exclude '*' --abbrev=12 --dirty)")
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# The licences of what is linked in, which their terms ask to go with a binary.
notices() {
	local module dir
	{
		echo "Go $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/wardsim | LC_ALL=C sort -u
	} | while read -r module dir; do
		printf '\n======== %s\n\n' "$module"
		find "$dir/" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' \) |
			LC_ALL=C sort | while read -r file; do cat "$file"; done
	done
}

archives=()
for target in "${targets[@]}"; do
	export CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/}
	name=wardsim-$version-$GOOS-$GOARCH
	program=$stage/wardsim format=tar.gz
	if [[ $GOOS == windows ]]; then
		program+=.exe format=zip
	fi
	go build -trimpath -buildvcs=false -o "$program" \
		-ldflags "-s -w -X main.releaseVersion=$version -X main.releaseCommit=$commit" ./cmd/wardsim
	notices >"$stage/THIRD_PARTY_LICENSES"
	# git gives every file the commit's date and no owner, which tar and zip would not.
	git -c tar.umask=022 archive --format=$format --prefix="$name/" --output="$stage/archive" \
		--add-file="$program" --add-file="$stage/THIRD_PARTY_LICENSES" HEAD LICENSE CITATION.cff README.md docs
	mv "$stage/archive" "$out/$name.$format"
	archives+=("$name.$format")
	echo "$out/$name.$format"
done

cd "$out"
if command -v sha256sum >/dev/null; then
	sha256sum "${archives[@]}"
else
	shasum -a 256 "${archives[@]}"
fi >"$stage/SHA256SUMS"
mv "$stage/SHA256SUMS" .
echo "$out/SHA256SUMS"
