#!/usr/bin/env bash
# Runs the tests on QGIS 3.40, in a Debian 13 chroot that is made on first use (2 GB). Needs root.
# Arguments go to pytest. PLUMBLINE_CHROOT says where the chroot is kept.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
chroot="${PLUMBLINE_CHROOT:-/var/tmp/plumbline-trixie}"
[ "$(id -u)" = 0 ] || exec sudo --preserve-env=PLUMBLINE_CHROOT "$0" "$@"

if [ ! -e "$chroot/.ready" ]; then
    echo "Making a Debian 13 chroot in $chroot"
    apt-get update -qq
    command -v debootstrap >/dev/null || apt-get install -y -qq debootstrap >/dev/null
    mirror="$(apt-get indextargets --format '$(REPO_URI)' | grep -v security | sed -n 1p)"
    debootstrap --variant=minbase --include=ca-certificates trixie "$chroot" "$mirror" >/dev/null
    touch "$chroot/.ready"
fi

# The chroot reaches packages the way this machine does.
cp -L /etc/resolv.conf /etc/hosts "$chroot/etc/"
cp -rL /etc/apt/apt.conf.d "$chroot/etc/apt/"
# Under a name of its own, since apt rewrites the chroot's bundle. Pip reads all three variables.
cp -L "${PIP_CERT:-/etc/ssl/certs/ca-certificates.crt}" "$chroot/etc/host-certificates.pem"
export {PIP_CERT,REQUESTS_CA_BUNDLE,CURL_CA_BUNDLE}=/etc/host-certificates.pem

copy="$chroot/plumbline"
mkdir -p "$copy"
find "$copy" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
tar -C "$root" --exclude=.venv --exclude=.git --exclude=__pycache__ --exclude=./output -cf - . | tar -C "$copy" -xf -
# The tests need /proc. Its mount is theirs alone, and ends with them.
exec unshare --mount --mount-proc="$chroot/proc" \
    chroot "$chroot" env PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 /plumbline/scripts/test.sh "$@"
